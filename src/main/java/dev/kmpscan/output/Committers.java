package dev.kmpscan.output;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.UsageException;
import java.io.IOException;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitterFactory;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;

/** Makes the configured committer safe for an {@link OutputDirectory}, or refuses it. */
final class Committers {
  private Committers() {}

  /** The settings of a job that commits to {@code directory}. They override the user's. */
  static JobConf configure(Configuration base, Path directory, String run) {
    JobConf conf = new JobConf(base);
    conf.set(FileOutputFormat.OUTDIR, directory.toString());
    // Version 2 lets a task that later fails leave its file in the directory.
    conf.setInt(FileOutputCommitter.FILEOUTPUTCOMMITTER_ALGORITHM_VERSION, 1);
    conf.setBoolean(FileOutputCommitter.SUCCESSFUL_JOB_OUTPUT_DIR_MARKER, false);
    // The S3A committers want a name that no other job has.
    conf.set("spark.sql.sources.writeJobUUID", run);
    // The staging committers would append that name to each part, and refuse or empty a directory
    // that has files.
    conf.setBoolean("fs.s3a.committer.staging.unique-filenames", false);
    conf.set("fs.s3a.committer.staging.conflict-mode", "append");
    return conf;
  }

  /**
   * Refuses a committer that cannot start, or that has no separate directory for unfinished files.
   */
  static void check(Destination destination, String typed) {
    Path directory = destination.path();
    JobConf conf = configure(destination.conf(), directory, UUID.randomUUID().toString());
    TaskAttemptID attempt = new TaskAttemptID("kmpscan", 0, TaskType.REDUCE, 0, 0);
    String unusable = typed + ": its committer cannot be used: ";
    PathOutputCommitter committer;
    Path work;
    try {
      committer =
          PathOutputCommitterFactory.createCommitter(
              directory, new TaskAttemptContextImpl(conf, attempt));
      work = committer.getWorkPath();
    } catch (IOException | RuntimeException e) {
      throw new UsageException(unusable + FileFault.describe(FileFault.behind(e)));
    }
    if (work == null || work.equals(directory)) {
      String name = committer.getClass().getName();
      throw new UsageException(unusable + name + " lets unfinished tasks write among the results");
    }
  }
}
