package dev.kmpscan.output;

import dev.kmpscan.format.Format;
import dev.kmpscan.format.LineWriter;
import dev.kmpscan.format.ParquetRows;
import dev.kmpscan.format.RowWriter;
import dev.kmpscan.format.Style;
import dev.kmpscan.result.Rows;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * Writes rows as the part files of a {@link CommitJob}. Public only because Spark constructs it.
 */
public final class PartFiles extends FileOutputFormat<Boolean, Rows> {

  private static final Pattern NAME =
      Pattern.compile("part-\\d{7}-[0-9a-f-]{36}\\.(txt|jsonl|csv|bed|parquet)");

  /** Writes and commits a file for each partition with rows, and one for the first in any case. */
  static CommittedFiles write(JavaRDD<Rows> rows, Style style, CommitJob job) throws IOException {
    // Each row is one Hadoop record, so that Spark's metrics count rows.
    return job.withSettings(style)
        .write(rows.flatMap(all -> all.each(row -> row)), Rows.class, PartFiles.class);
  }

  static boolean isPart(String name) {
    return NAME.matcher(name).matches();
  }

  /** Does nothing, because {@link OutputDirectory} has already made stricter checks. */
  @Override
  public void checkOutputSpecs(JobContext job) {}

  @Override
  public RecordWriter<Boolean, Rows> getRecordWriter(TaskAttemptContext context)
      throws IOException {
    CommitJob.Task task = new CommitJob.Task(context, getOutputCommitter(context));
    Style style = task.settings(Style.class);
    // The number is padded so that names sort in the order of partitions.
    String name =
        String.format(
            Locale.ROOT, "part-%07d-%s.%s", task.partition, task.run(), style.format().extension());
    return new RecordWriter<>() {
      private @Nullable Part part = task.partition == 0 ? Part.create(task, name, style) : null;

      @Override
      public void write(Boolean unused, Rows row) throws IOException {
        if (part == null) {
          part = Part.create(task, name, style);
        }
        part.writer.write(row);
      }

      @Override
      public void close(TaskAttemptContext unused) throws IOException {
        if (part != null) {
          part.writer.close();
          task.finished(name, part.out);
        }
        task.sendReceipt();
      }
    };
  }

  private record Part(FSDataOutputStream out, RowWriter writer) {
    static Part create(CommitJob.Task task, String name, Style style) throws IOException {
      FSDataOutputStream out = task.create(name);
      return new Part(
          out,
          style.format() == Format.PARQUET
              ? new ParquetRows(out, task.conf, style.columns())
              : new LineWriter(out, style));
    }
  }
}
