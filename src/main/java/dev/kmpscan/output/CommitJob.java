package dev.kmpscan.output;

import dev.kmpscan.cluster.JavaBytes;
import dev.kmpscan.cluster.Jobs;
import java.io.IOException;
import java.io.Serializable;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.OutputCommitter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.CollectionAccumulator;

/**
 * A Spark job that writes files through Hadoop's commit protocol, with whichever committer is
 * configured for the file system.
 *
 * @param run a name that no other job has
 */
record CommitJob(Path directory, String run, Configuration base) {
  private static final String SETTINGS = "kmpscan.output.settings";
  private static final String RECEIPTS = "kmpscan.output.receipts";
  private static final String RUN = "kmpscan.output.run";

  /** The same job with a value that its writers get from {@link Task#settings}. */
  CommitJob withSettings(Serializable settings) throws IOException {
    Configuration conf = new Configuration(base);
    conf.set(SETTINGS, encode(settings));
    return new CommitJob(directory, run, conf);
  }

  /** Gives the values to the writers of {@code format}, and commits their files. */
  <V> CommittedFiles write(
      JavaRDD<V> values, Class<V> type, Class<? extends FileOutputFormat<Boolean, V>> format)
      throws IOException {
    JobConf conf = Committers.configure(base, directory, run);
    // Spark adds up only the one attempt of each task that it accepts.
    CollectionAccumulator<String> receipts = values.context().collectionAccumulator();
    conf.set(RECEIPTS, encode(receipts));
    conf.set(RUN, run);
    conf.setClass(MRJobConfig.OUTPUT_FORMAT_CLASS_ATTR, format, FileOutputFormat.class);
    conf.setOutputKeyClass(Boolean.class);
    conf.setOutputValueClass(type);
    Jobs.named(
        new JavaSparkContext(values.context()),
        "write " + directory,
        () -> {
          values.keyBy(value -> true).saveAsNewAPIHadoopDataset(conf);
          return directory;
        });
    return new CommittedFiles(receipts.value(), values.getNumPartitions());
  }

  private static String encode(Serializable value) throws IOException {
    return Base64.getEncoder().encodeToString(JavaBytes.of(value));
  }

  /** The files of one task. They stay out of the directory until the job commits them. */
  static final class Task {
    final Configuration conf;
    final int partition;
    private final Path work;
    private final FileSystem fs;
    private final Map<String, Long> lengthByName = new HashMap<>();

    Task(TaskAttemptContext context, OutputCommitter committer) throws IOException {
      conf = context.getConfiguration();
      partition = context.getTaskAttemptID().getTaskID().getId();
      work = ((PathOutputCommitter) committer).getWorkPath();
      fs = work.getFileSystem(conf);
    }

    <T> T settings(Class<T> type) throws IOException {
      return decode(SETTINGS, type);
    }

    String run() {
      return conf.get(RUN);
    }

    FSDataOutputStream create(String name) throws IOException {

      return fs.create(Destination.child(work, name), false);
    }

    /** Notes a file that has been written and closed. */
    void finished(String name, FSDataOutputStream out) {
      lengthByName.put(name, out.getPos());
    }

    @SuppressWarnings("unchecked") // The job has stored an accumulator of this type.
    void sendReceipt() throws IOException {
      decode(RECEIPTS, CollectionAccumulator.class).add(CommittedFiles.receipt(lengthByName));
    }

    private <T> T decode(String setting, Class<T> type) throws IOException {
      return JavaBytes.read(Base64.getDecoder().decode(conf.get(setting)), type);
    }
  }
}
