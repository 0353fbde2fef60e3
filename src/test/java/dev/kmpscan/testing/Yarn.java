package dev.kmpscan.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.ApplicationSubmissionContext;
import org.apache.hadoop.yarn.api.records.ContainerLaunchContext;
import org.apache.hadoop.yarn.api.records.Resource;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;

/** A YARN and an HDFS of one node on loopback. The node has room for a driver and an executor. */
public final class Yarn implements AutoCloseable {
  private static final String JVM_OPTIONS = String.join(" ", Programs.BRIEF_JVM);

  /** What {@code HADOOP_CONF_DIR} is for this cluster. */
  public final Path confDirectory;

  public final FileSystem hdfs;
  public final YarnClient client;
  private final Process daemons;

  public Yarn(Path scratch) throws Exception {
    Path log = scratch.resolve("log");
    ProcessBuilder jvm =
        Programs.command(
            Programs.JAVA,
            "@" + Programs.PROJECT + "/conf/jvm.options",
            List.of(Programs.BRIEF_JVM, "-Xmx1g", "-cp", System.getProperty("java.class.path")),
            List.of("-Djava.io.tmpdir=" + scratch, "-Dtest.build.data=" + scratch),
            YarnDaemons.class.getName(),
            scratch);
    jvm.environment().put("JAVA_HOME", System.getProperty("java.home"));
    daemons = jvm.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Path ready = scratch.resolve("ready");
    await("the cluster starts", () -> Files.exists(ready) || !daemons.isAlive());
    assertThat(ready).as(Files.readString(log)).exists();

    confDirectory = scratch.resolve("conf");
    Configuration conf = new YarnConfiguration();
    conf.addResource(confDirectory.resolve("core-site.xml").toUri().toURL());
    hdfs = FileSystem.newInstance(conf);
    client = YarnClient.createYarnClient();
    client.init(conf);
    client.start();
  }

  /** spark-submit with {@code --master yarn}, these options, the jar and then the arguments. */
  public ProcessBuilder submit(SparkRelease spark, List<?> options, Object... arguments) {
    List<String> settings =
        List.of(
            "yarn.jars=local:%s/jars/*,local:%s".formatted(spark.home(), spark.yarnJar()),
            "yarn.appMasterEnv.SPARK_LOCAL_IP=127.0.0.1",
            "executorEnv.SPARK_LOCAL_IP=127.0.0.1",
            "driver.memory=512m",
            "executor.memory=512m",
            "executor.instances=1",
            "driver.extraJavaOptions=" + JVM_OPTIONS,
            "yarn.am.extraJavaOptions=" + JVM_OPTIONS,
            "yarn.scheduler.heartbeat.interval-ms=300");
    ProcessBuilder submit =
        spark.submit(
            List.of(
                "--master=yarn", settings.stream().map("--conf=spark."::concat).toList(), options),
            arguments);
    // As spark-submit's script does, which puts the settings on the class path too.
    int classPath = submit.command().indexOf("-cp") + 1;
    String jars = submit.command().get(classPath);
    submit.command().set(classPath, jars + ":" + spark.yarnJar() + ":" + confDirectory);
    submit.environment().put("HADOOP_CONF_DIR", confDirectory.toString());
    return submit;
  }

  /** Starts an application that holds half of the node until it is killed. */
  public ApplicationId occupyHalf() throws IOException, YarnException {
    ApplicationSubmissionContext application =
        client.createApplication().getApplicationSubmissionContext();
    application.setResource(Resource.newInstance(YarnDaemons.NODE_MEGABYTES / 2, 1));
    application.setAMContainerSpec(
        ContainerLaunchContext.newInstance(
            Map.of(), Map.of(), List.of("sleep 600"), null, null, null));
    return client.submitApplication(application);
  }

  public static void await(String what, Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plus(Duration.ofMinutes(3));
    while (!condition.call()) {
      assertThat(Instant.now()).as(what).isBefore(deadline);
      Thread.sleep(200);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      client.close();
      hdfs.close();
    } finally {
      Programs.kill(daemons);
    }
  }
}
