package dev.kmpscan.output;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;

/**
 * Writes the files of a cleaned corpus in a {@link CommitJob}. Public only because Spark constructs
 * it.
 */
public final class CopyFiles extends FileOutputFormat<Boolean, CopyFiles.Copy> {
  /** A file to write, with its name in the corpus. */
  record Copy(String name, Content content) {}

  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /**
   * The name under which a file is committed. Hadoop's committer fails on a colon, and S3A's
   * staging committers leave hidden files out, so such a file gets its own name only after the
   * commit.
   */
  static String committedName(String name, String run) {
    boolean isAwkward = name.contains(":") || StringUtils.containsAny("/" + name, "/_", "/.");
    return isAwkward ? run + "-" + DigestUtils.sha256Hex(name) : name;
  }

  /** Does nothing, because {@link OutputDirectory} has already made stricter checks. */
  @Override
  public void checkOutputSpecs(JobContext job) {}

  @Override
  public RecordWriter<Boolean, Copy> getRecordWriter(TaskAttemptContext context)
      throws IOException {
    CommitJob.Task task = new CommitJob.Task(context, getOutputCommitter(context));
    return new RecordWriter<>() {
      @Override
      public void write(Boolean unused, Copy copy) throws IOException {
        String name = committedName(copy.name, task.run());
        FSDataOutputStream out = task.create(name);
        try (out) {
          copy.content.writeTo(out);
        }
        task.finished(name, out);
      }

      @Override
      public void close(TaskAttemptContext unused) throws IOException {
        task.sendReceipt();
      }
    };
  }
}
