package dev.kmpscan.sql;

import java.util.Iterator;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/**
 * Lets the tasks of a query read the RDD of a finished scan. Spark finds the RDD's stored blocks,
 * or recomputes those that were lost.
 */
record StoredRows(JavaRDD<InternalRow> rows, LongAccumulator partitionsRead)
    implements PartitionReaderFactory {
  static StoredRows of(JavaRDD<InternalRow> rows, LongAccumulator partitionsRead) {
    // An RDD is serialised with its parents only after its dependencies have been computed. The
    // scheduler normally does that, but it never sees this RDD. toDebugString is the one method
    // of the Java API that walks the whole lineage.
    rows.toDebugString();
    return new StoredRows(rows, partitionsRead);
  }

  /** A partition of the RDD, and the executor that holds it. */
  record Part(Partition partition, @Nullable String executor) implements InputPartition {
    @Override
    public String[] preferredLocations() {
      return Stream.ofNullable(executor).toArray(String[]::new);
    }
  }

  @Override
  public PartitionReader<InternalRow> createReader(InputPartition part) {
    partitionsRead.add(1);
    Iterator<InternalRow> all = rows.iterator(((Part) part).partition(), TaskContext.get());
    return new PartitionReader<>() {
      private @Nullable InternalRow row;

      @Override
      public boolean next() {
        row = all.hasNext() ? all.next() : null;
        return row != null;
      }

      @Override
      public InternalRow get() {
        return Objects.requireNonNull(row);
      }

      @Override
      public void close() {}
    };
  }
}
