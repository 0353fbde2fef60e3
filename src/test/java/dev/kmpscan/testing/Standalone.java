package dev.kmpscan.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A standalone Spark cluster on loopback. Its two workers go by different host names, because Spark
 * never runs a speculative copy on the host of the original.
 */
public final class Standalone implements AutoCloseable {
  public final String url;
  private final List<Process> daemons = new ArrayList<>();
  private final SparkRelease spark;
  private final Path scratch;

  public Standalone(SparkRelease spark, Path scratch) throws IOException, InterruptedException {
    this.spark = spark;
    this.scratch = scratch;
    int port = freePort();
    url = "spark://127.0.0.1:" + port;
    start("master.Master", "127.0.0.1", "--port", port);
    awaitLog("ALIVE");
    for (String host : List.of("127.0.0.1", "localhost")) {
      start(
          "worker.Worker",
          host,
          "--cores",
          1,
          "--memory",
          "1g",
          "--work-dir",
          scratch.resolve(host),
          url);
    }
  }

  public static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  @Override
  public void close() {
    daemons.forEach(Programs::kill);
  }

  private void start(String role, String host, Object... arguments) throws IOException {
    ProcessBuilder daemon =
        spark.command(
            Programs.BRIEF_JVM,
            "org.apache.spark.deploy." + role,
            "--host",
            host,
            "--webui-port",
            0,
            List.of(arguments));
    daemon
        .redirectErrorStream(true)
        .redirectOutput(scratch.resolve("log" + daemons.size()).toFile());
    daemons.add(daemon.start());
  }

  private void awaitLog(String text) throws IOException, InterruptedException {
    for (int attempt = 0; !Files.readString(scratch.resolve("log0")).contains(text); attempt++) {
      if (attempt == 600) {
        close();
        throw new IOException(
            "the master did not start: " + Files.readString(scratch.resolve("log0")));
      }
      Thread.sleep(100);
    }
  }
}
