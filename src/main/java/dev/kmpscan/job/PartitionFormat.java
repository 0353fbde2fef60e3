package dev.kmpscan.job;

import dev.kmpscan.cluster.JavaBytes;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Maps each {@link ScanPartition} to one Spark partition, so that it can carry preferred hosts. A
 * Hadoop input format is the only way to state those in Spark's Java API. It is public only because
 * Spark constructs it.
 */
public final class PartitionFormat extends InputFormat<Void, ScanPartition> {
  /**
   * Hands the plan to {@link #getSplits}. Spark calls that once, on the thread that first asks the
   * RDD for its partitions.
   */
  private static final ThreadLocal<List<ScanPartition>> PLANNED = new ThreadLocal<>();

  static JavaRDD<ScanPartition> distribute(JavaSparkContext spark, List<ScanPartition> partitions) {
    PLANNED.set(partitions);
    try {
      JavaRDD<ScanPartition> rdd =
          spark
              .newAPIHadoopRDD(
                  new Configuration(false), PartitionFormat.class, Void.class, ScanPartition.class)
              .values();
      if (rdd.getNumPartitions() != partitions.size()) {
        throw new IllegalStateException("Spark did not keep the planned partitions");
      }
      return rdd;
    } finally {
      PLANNED.remove();
    }
  }

  @Override
  public List<InputSplit> getSplits(JobContext context) {
    return PLANNED.get().stream().<InputSplit>map(Split::new).toList();
  }

  @Override
  public RecordReader<Void, ScanPartition> createRecordReader(
      InputSplit split, TaskAttemptContext task) {
    return new RecordReader<>() {
      private int calls;

      @Override
      public void initialize(InputSplit unused, TaskAttemptContext context) {}

      @Override
      public boolean nextKeyValue() {
        return calls++ == 0;
      }

      @Override
      public @Nullable Void getCurrentKey() {
        return null;
      }

      @Override
      public ScanPartition getCurrentValue() {
        return ((Split) split).partition;
      }

      @Override
      public float getProgress() {
        return Math.min(calls, 1);
      }

      @Override
      public void close() {}
    };
  }

  static final class Split extends InputSplit implements Writable {
    private ScanPartition partition;

    Split() {
      this(new ScanPartition(List.of(), List.of(), 0));
    }

    Split(ScanPartition partition) {
      this.partition = partition;
    }

    /** It is never zero, because Spark drops empty splits. */
    @Override
    public long getLength() {
      return Math.max(1, partition.mostWork());
    }

    @Override
    public String[] getLocations() {
      return partition.hosts().toArray(new String[0]);
    }

    @Override
    public void write(DataOutput out) throws IOException {
      byte[] bytes = JavaBytes.of(partition);
      out.writeInt(bytes.length);
      out.write(bytes);
    }

    @Override
    public void readFields(DataInput in) throws IOException {
      byte[] bytes = new byte[in.readInt()];
      in.readFully(bytes);
      partition = JavaBytes.read(bytes, ScanPartition.class);
    }
  }
}
