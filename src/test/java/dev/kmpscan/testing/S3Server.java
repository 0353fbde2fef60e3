package dev.kmpscan.testing;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;

/** S3Proxy on loopback with its buckets in memory, behind a relay that notes each request. */
public final class S3Server implements AutoCloseable {
  /** {@code range} is empty if the request has none. */
  public record Request(String method, String url, String range) {}

  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final Pattern REQUEST = Pattern.compile("^([A-Z]+) (\\S+) HTTP/1.1\r\n");
  private static final Pattern RANGE = Pattern.compile("\r\nRange: bytes=(\\S+)");

  public final List<Request> requests = new CopyOnWriteArrayList<>();
  private final ServerSocket relay = new ServerSocket(0, 50, LOOPBACK);
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Process process;
  private final int port;

  public S3Server(Path scratch) throws IOException, InterruptedException {
    port = Standalone.freePort();
    String settings =
        """
        s3proxy.endpoint=http://127.0.0.1:%d
        s3proxy.authorization=none
        s3proxy.ignore-unknown-headers=true
        jclouds.provider=transient
        jclouds.identity=test
        jclouds.credential=test
        """;
    Path file = Bytes.write(scratch.resolve("s3proxy.conf"), settings.formatted(port));
    process =
        Programs.command(
                Programs.JAVA,
                Programs.BRIEF_JVM,
                "-jar",
                "target/tools/s3proxy.jar",
                "--properties",
                file)
            .redirectErrorStream(true)
            .redirectOutput(scratch.resolve("s3proxy.log").toFile())
            .start();
    awaitStart();
    threads.submit(this::accept);
  }

  public void createBucket(String name) throws IOException, InterruptedException {
    put(name, "");
  }

  /** Stores an object at {@code bucket/key}, also under a key that S3A cannot spell. */
  public void put(String name, String content) throws IOException, InterruptedException {
    HttpRequest put =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/" + name))
            .version(HttpClient.Version.HTTP_1_1)
            .PUT(HttpRequest.BodyPublishers.ofString(content))
            .build();
    HttpResponse<String> answer =
        HttpClient.newHttpClient().send(put, HttpResponse.BodyHandlers.ofString());
    if (answer.statusCode() != 200) {
      throw new IOException(answer.body());
    }
  }

  /** A fixed endpoint, region and keys, so that S3A never looks for them elsewhere. */
  public void configure(Configuration conf) {
    Map.of(
            "endpoint", "http://127.0.0.1:" + relay.getLocalPort(),
            "endpoint.region", "us-east-1",
            "path.style.access", "true",
            "aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
            "access.key", "test",
            "secret.key", "test",
            "retry.limit", "1",
            "attempts.maximum", "1")
        .forEach((key, value) -> conf.set("fs.s3a." + key, value));
  }

  @Override
  public void close() throws IOException {
    Programs.kill(process);
    relay.close();
    threads.shutdownNow();
  }

  private void awaitStart() throws IOException, InterruptedException {
    for (int attempt = 0; ; attempt++) {
      try {
        new Socket(LOOPBACK, port).close();
        return;
      } catch (IOException e) {
        if (attempt == 600 || !process.isAlive()) {
          close();
          throw new IOException("S3Proxy did not start; the profile \"tools\" fetches it", e);
        }
        Thread.sleep(100);
      }
    }
  }

  private Void accept() throws IOException {
    while (true) {
      Socket client = relay.accept();
      Socket server = new Socket(LOOPBACK, port);
      client.setTcpNoDelay(true);
      server.setTcpNoDelay(true);
      threads.submit(() -> pass(client, server));
      threads.submit(() -> pass(server, client));
    }
  }

  /** The client writes a request's head in one piece, and only after the last answer. */
  private Void pass(Socket from, Socket to) throws IOException {
    try (from;
        to) {
      InputStream in = from.getInputStream();
      byte[] buffer = new byte[64 << 10];
      for (int read; (read = in.read(buffer)) >= 0; ) {
        String text = new String(buffer, 0, read, StandardCharsets.ISO_8859_1);
        Matcher request = REQUEST.matcher(text);
        if (request.lookingAt()) {
          Matcher range = RANGE.matcher(text);
          requests.add(
              new Request(request.group(1), request.group(2), range.find() ? range.group(1) : ""));
        }
        to.getOutputStream().write(buffer, 0, read);
      }
    }
    return null;
  }
}
