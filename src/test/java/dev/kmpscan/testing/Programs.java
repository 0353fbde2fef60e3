package dev.kmpscan.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs other programs to their end. */
public final class Programs {
  public static final Path PROJECT = Path.of("").toAbsolutePath();
  public static final String JAVA = System.getProperty("java.home") + "/bin/java";

  /** For a JVM that lives for seconds, which these options make shorter. */
  public static final List<String> BRIEF_JVM =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  private Programs() {}

  /** A command of these words; a list among them stands for its elements. */
  public static ProcessBuilder command(Object... words) {
    ProcessBuilder builder = new ProcessBuilder(words(words));
    builder.environment().keySet().removeAll(List.of("SPARK_HOME", "HADOOP_CONF_DIR"));
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    return builder;
  }

  public static ProcessBuilder maven(Object... words) {
    ProcessBuilder maven =
        command(System.getProperty("maven.home") + "/bin/mvn", "-B", "-q", List.of(words));
    maven.environment().merge("MAVEN_OPTS", " -XX:TieredStopAtLevel=1", String::concat);
    return maven;
  }

  public static String[] words(Object... words) {
    return Stream.of(words)
        .flatMap(
            word ->
                word instanceof List<?> list ? Stream.of(words(list.toArray())) : Stream.of(word))
        .map(Object::toString)
        .toArray(String[]::new);
  }

  public static Outcome run(ProcessBuilder command) {
    try {
      Path out = Files.createTempFile("out", "");
      Path err = Files.createTempFile("err", "");
      Process process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("%s ends", command.command()).isTrue();
        return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
      } finally {
        kill(process);
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** The test classes as a jar, for file systems that a submitted job is to use. */
  public static Path testJar() {
    // Each JVM of the tests has its own, so that none is rewritten while another uses it.
    Path jar = PROJECT.resolve("target/test-classes-" + ProcessHandle.current().pid() + ".jar");
    jar.toFile().deleteOnExit();
    String tool = System.getProperty("java.home") + "/bin/jar";
    run(command(tool, "cf", jar, "-C", PROJECT + "/target/test-classes", "dev")).lines();
    return jar;
  }

  /** Ends a process and all that it started. */
  public static void kill(Process process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }
}
