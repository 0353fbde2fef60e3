package dev.kmpscan.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitterFactory;

/** Makes committers that report success, write {@code _SUCCESS}, and have got a part wrong. */
public final class SurprisingCommitters extends PathOutputCommitterFactory {
  /** What becomes of the last part. */
  public enum Surprise {
    LOST,
    RENAMED,
    CUT,
    DOUBLED,
    WRITTEN_IN_PLACE
  }

  private static final String SURPRISE = "test.surprise";

  public static void install(Configuration conf, Surprise surprise) {
    conf.set(COMMITTER_FACTORY_CLASS, SurprisingCommitters.class.getName());
    conf.setEnum(SURPRISE, surprise);
  }

  public static void remove(Configuration conf) {
    conf.unset(COMMITTER_FACTORY_CLASS);
  }

  @Override
  public PathOutputCommitter createOutputCommitter(
      org.apache.hadoop.fs.Path output, TaskAttemptContext task) throws IOException {
    Surprise surprise = task.getConfiguration().getEnum(SURPRISE, Surprise.LOST);
    return new FileOutputCommitter(output, task) {
      @Override
      public org.apache.hadoop.fs.Path getWorkPath() throws IOException {
        return surprise == Surprise.WRITTEN_IN_PLACE ? output : super.getWorkPath();
      }

      @Override
      public void commitJob(JobContext job) throws IOException {
        super.commitJob(job);
        spoil(Path.of(output.toUri().getPath()), surprise);
      }
    };
  }

  private static void spoil(Path directory, Surprise surprise) throws IOException {
    Path part;
    try (Stream<Path> files = Files.list(directory)) {
      part = files.max(Path::compareTo).orElseThrow();
    }
    switch (surprise) {
      case LOST -> Files.delete(part);
      case RENAMED -> Files.move(part, Path.of(part + "-1"));
      case CUT -> Files.writeString(part, "");
      case DOUBLED -> Files.copy(part, Path.of(part + "-1"));
      case WRITTEN_IN_PLACE -> {}
    }
    Files.createFile(directory.resolve("_SUCCESS"));
  }
}
