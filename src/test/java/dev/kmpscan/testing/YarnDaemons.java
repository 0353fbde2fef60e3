package dev.kmpscan.testing;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/** The JVM behind {@link Yarn}: HDFS and YARN with one node, all on loopback. */
final class YarnDaemons {
  static final int NODE_MEGABYTES = 2048;

  private static final String LOOPBACK = "127.0.0.1";
  private static final String QUEUES = "yarn.scheduler.capacity.";

  private YarnDaemons() {}

  /** Writes {@code conf/} and then {@code ready} in a directory, and runs until its input ends. */
  public static void main(String[] args) {
    try {
      start(Path.of(args[0]));
      System.in.readAllBytes();
    } catch (Throwable e) {
      e.printStackTrace();
    }
    // The daemons' threads would keep the JVM alive.
    Runtime.getRuntime().halt(0);
  }

  private static void start(Path scratch) throws IOException, InterruptedException, YarnException {
    Configuration conf = settings();
    MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(conf, scratch.resolve("hdfs").toFile()).build();
    MiniYARNCluster yarn = new MiniYARNCluster("yarn", 1, 1, 1);
    yarn.init(conf);
    yarn.start();
    if (!yarn.waitForNodeManagersToConnect(60_000)) {
      throw new IOException("the node manager did not register");
    }

    Configuration client = new Configuration(false);
    client.set("fs.defaultFS", hdfs.getURI().toString());
    client.set("dfs.replication", "1");
    for (String key :
        List.of(YarnConfiguration.RM_ADDRESS, YarnConfiguration.RM_SCHEDULER_ADDRESS)) {
      client.set(key, yarn.getConfig().get(key));
    }
    Path directory = Files.createDirectories(scratch.resolve("conf"));
    for (String name : List.of("core-site.xml", "yarn-site.xml")) {
      try (OutputStream out = Files.newOutputStream(directory.resolve(name))) {
        client.writeXml(out);
      }
    }
    Files.createFile(scratch.resolve("ready"));
  }

  private static Configuration settings() {
    Configuration conf = new YarnConfiguration();
    for (String daemon : List.of("resourcemanager", "nodemanager")) {
      conf.set("yarn." + daemon + ".hostname", LOOPBACK);
      conf.set("yarn." + daemon + ".bind-host", LOOPBACK);
    }
    conf.setInt(YarnConfiguration.YARN_MINICLUSTER_NM_PMEM_MB, NODE_MEGABYTES);
    conf.setInt(YarnConfiguration.RM_SCHEDULER_MINIMUM_ALLOCATION_MB, 128);
    conf.setInt(YarnConfiguration.RM_NM_HEARTBEAT_INTERVAL_MS, 200);
    conf.setBoolean(YarnConfiguration.NM_DISK_HEALTH_CHECK_ENABLE, false);
    conf.setInt(YarnConfiguration.NM_MAX_PER_DISK_UTILIZATION_PERCENTAGE, 100);
    conf.set(QUEUES + "root.queues", "default");
    conf.setInt(QUEUES + "root.default.capacity", 100);
    conf.setInt(QUEUES + "maximum-am-resource-percent", 1);
    conf.setInt(QUEUES + "node-locality-delay", -1);
    return conf;
  }
}
