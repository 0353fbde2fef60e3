package dev.kmpscan.job;

import dev.kmpscan.result.PartitionStart;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of one kind in a partition's stored output. Spark scans a partition again if it has
 * lost the output, and the driver's sums would be wrong if that reading differed, so the end is
 * checked.
 */
final class StoredOutput<T extends Serializable> implements Iterator<T> {
  private final Iterator<Serializable> outputs;
  private final Class<T> kind;
  private final int checksum;
  private @Nullable T next;

  StoredOutput(Iterator<Serializable> outputs, Class<T> kind, int checksum) {
    this.outputs = outputs;
    this.kind = kind;
    this.checksum = checksum;
  }

  /** What is made of a partition's blocks. */
  interface Reader<T, R> extends Serializable {
    Iterator<R> read(Iterator<T> blocks, PartitionStart start);
  }

  /** The second pass. Partitions past the limit have no start, and give nothing. */
  static <T extends Serializable, R> JavaRDD<R> map(
      JavaRDD<Serializable> scanned,
      List<PartitionStart> starts,
      Class<T> kind,
      Reader<T, R> reader) {
    PartitionStart[] known = starts.toArray(new PartitionStart[0]);
    return scanned.mapPartitionsWithIndex(
        (i, outputs) ->
            i >= known.length
                ? Collections.emptyIterator()
                : reader.read(new StoredOutput<>(outputs, kind, known[i].checksum()), known[i]),
        false);
  }

  @Override
  public boolean hasNext() {
    while (next == null && outputs.hasNext()) {
      Serializable found = Shipping.open(outputs.next(), Serializable.class);
      if (kind.isInstance(found)) {
        next = kind.cast(found);
      } else if (found instanceof TaskResult totals && totals.checksum() != checksum) {
        throw new IllegalStateException(
            "a lost part of the scan was repeated, and its files had changed meanwhile");
      }
    }
    return next != null;
  }

  @Override
  public T next() {
    if (!hasNext() || next == null) {
      throw new NoSuchElementException();
    }
    T block = next;
    next = null;
    return block;
  }
}
