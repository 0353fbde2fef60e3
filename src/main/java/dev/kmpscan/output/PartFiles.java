package dev.kmpscan.output;

import dev.kmpscan.cluster.JavaBytes;
import dev.kmpscan.cluster.Jobs;
import dev.kmpscan.format.Format;
import dev.kmpscan.format.LineWriter;
import dev.kmpscan.format.ParquetRows;
import dev.kmpscan.format.RowWriter;
import dev.kmpscan.format.Style;
import dev.kmpscan.result.Rows;
import java.io.IOException;
import java.io.Serializable;
import java.util.Base64;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;

/**
 * Writes rows as part files through Hadoop's commit protocol, with whichever committer is
 * configured for the file system. Public only because Spark constructs it.
 */
public final class PartFiles extends FileOutputFormat<Boolean, Rows> {
  private static final String STYLE = "kmpscan.output.style";
  private static final String RECEIPTS = "kmpscan.output.receipts";
  private static final String RUN = "kmpscan.output.run";

  private static final Pattern NAME =
      Pattern.compile("part-\\d{7}-[0-9a-f-]{36}\\.(txt|jsonl|csv|bed|parquet)");

  /** Writes and commits a file for each partition with rows, and one for the first in any case. */
  static CommittedParts write(
      JavaRDD<Rows> rows, Style style, Path directory, String run, Configuration base)
      throws IOException {
    JobConf conf = Committers.configure(base, directory, run);
    // Spark adds up only the one attempt of each task that it accepts.
    CollectionAccumulator<String> receipts = rows.context().collectionAccumulator();
    conf.set(STYLE, encode(style));
    conf.set(RECEIPTS, encode(receipts));
    conf.set(RUN, run);
    conf.setClass(MRJobConfig.OUTPUT_FORMAT_CLASS_ATTR, PartFiles.class, FileOutputFormat.class);
    conf.setOutputKeyClass(Boolean.class);
    conf.setOutputValueClass(Rows.class);
    // Each row is one Hadoop record, so that Spark's metrics count rows.
    JavaPairRDD<Boolean, Rows> records =
        rows.flatMap(all -> all.each(row -> row)).keyBy(row -> true);
    Jobs.named(
        new JavaSparkContext(rows.context()),
        "write " + directory,
        () -> {
          records.saveAsNewAPIHadoopDataset(conf);
          return directory;
        });
    return new CommittedParts(receipts.value(), records.getNumPartitions());
  }

  static boolean isPart(String name) {
    return NAME.matcher(name).matches();
  }

  /** Does nothing, because {@link OutputDirectory} has already made stricter checks. */
  @Override
  public void checkOutputSpecs(JobContext job) {}

  @Override
  public RecordWriter<Boolean, Rows> getRecordWriter(TaskAttemptContext task) throws IOException {
    Configuration conf = task.getConfiguration();
    Style style = decode(conf.get(STYLE), Style.class);
    @SuppressWarnings("unchecked")
    CollectionAccumulator<String> receipts =
        decode(conf.get(RECEIPTS), CollectionAccumulator.class);
    int partition = task.getTaskAttemptID().getTaskID().getId();
    // The number is padded so that names sort in the order of partitions.
    String name =
        String.format(
            Locale.ROOT, "part-%07d-%s.%s", partition, conf.get(RUN), style.format().extension());
    Path file = new Path(((PathOutputCommitter) getOutputCommitter(task)).getWorkPath(), name);
    return new RecordWriter<>() {
      private @Nullable Part part = partition == 0 ? Part.create(file, conf, style) : null;

      @Override
      public void write(Boolean unused, Rows row) throws IOException {
        if (part == null) {
          part = Part.create(file, conf, style);
        }
        part.writer.write(row);
      }

      @Override
      public void close(TaskAttemptContext context) throws IOException {
        if (part == null) {
          receipts.add(CommittedParts.NO_PART);
        } else {
          part.writer.close();
          receipts.add(CommittedParts.receipt(name, part.out.getPos()));
        }
      }
    };
  }

  private static String encode(Serializable value) throws IOException {
    return Base64.getEncoder().encodeToString(JavaBytes.of(value));
  }

  private static <T> T decode(String setting, Class<T> type) throws IOException {
    return JavaBytes.read(Base64.getDecoder().decode(setting), type);
  }

  private record Part(FSDataOutputStream out, RowWriter writer) {
    static Part create(Path file, Configuration conf, Style style) throws IOException {
      FSDataOutputStream out = file.getFileSystem(conf).create(file, false);
      return new Part(
          out,
          style.format() == Format.PARQUET
              ? new ParquetRows(out, conf, style.columns())
              : new LineWriter(out, style));
    }
  }
}
