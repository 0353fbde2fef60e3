package dev.kmpscan.job;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of one kind in a partition's stored yield. Spark scans a partition again if it has
 * lost the yield, and the driver's sums would be wrong if that reading differed, so the end is
 * checked.
 */
final class StoredOutput<T extends TaskOutput> implements Iterator<T> {
  private final Iterator<Parcel<TaskOutput>> outputs;
  private final Class<T> kind;
  private final int checksum;
  private @Nullable T next;

  StoredOutput(Iterator<Parcel<TaskOutput>> outputs, Class<T> kind, int checksum) {
    this.outputs = outputs;
    this.kind = kind;
    this.checksum = checksum;
  }

  @Override
  public boolean hasNext() {
    while (next == null && outputs.hasNext()) {
      TaskOutput found = outputs.next().open();
      if (kind.isInstance(found)) {
        next = kind.cast(found);
      } else if (found instanceof TaskTotals totals && totals.checksum() != checksum) {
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
