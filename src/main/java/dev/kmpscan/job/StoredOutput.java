package dev.kmpscan.job;

import dev.kmpscan.result.PartitionStart;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;

/** Reads what the tasks of a wave have left on their executors. */
final class StoredOutput {
  private StoredOutput() {}

  /** Makes something of one task's items. */
  interface Reader<T, R> extends Serializable {
    Stream<R> read(Stream<T> items, PartitionStart start);
  }

  /** The second pass over a wave. Tasks past the limit have no start, and give nothing. */
  static <T, R> JavaRDD<R> map(
      JavaRDD<Serializable> scanned,
      List<PartitionStart> starts,
      Class<T> kind,
      Reader<T, R> reader) {
    PartitionStart[] known = starts.toArray(new PartitionStart[0]);
    return scanned.mapPartitionsWithIndex(
        (i, outputs) ->
            i >= known.length
                ? Collections.emptyIterator()
                : reader.read(items(outputs, kind, known[i].checksum()), known[i]).iterator(),
        false);
  }

  /**
   * The items of one kind in a task's output. Spark runs the task again if it has lost that output,
   * and the driver's sums would be wrong if the files had changed, so the checksum is compared.
   */
  static <T> Stream<T> items(Iterator<Serializable> outputs, Class<T> kind, int checksum) {
    return StreamSupport.stream(
            Spliterators.spliteratorUnknownSize(outputs, Spliterator.ORDERED), false)
        .map(wrapped -> verified(Shipping.open(wrapped), checksum))
        .filter(kind::isInstance)
        .map(kind::cast);
  }

  private static Serializable verified(Serializable item, int checksum) {
    if (item instanceof TaskResult result && result.checksum() != checksum) {
      throw new IllegalStateException(
          "a lost part of the scan was repeated, and its files had changed meanwhile");
    }
    return item;
  }
}
