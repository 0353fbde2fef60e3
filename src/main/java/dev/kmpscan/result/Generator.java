package dev.kmpscan.result;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Gives items one at a time, each only when it is asked for. Spark takes them as an iterator. */
public interface Generator<T> {
  /** The next item, or null at the end and from then on. */
  @Nullable T generate();

  static <T> Iterator<T> iterator(Generator<T> items) {
    return new Iterator<>() {
      private @Nullable T next;

      @Override
      public boolean hasNext() {
        next = next != null ? next : items.generate();
        return next != null;
      }

      @Override
      public T next() {
        T item = hasNext() ? next : null;
        if (item == null) {
          throw new NoSuchElementException();
        }
        next = null;
        return item;
      }
    };
  }
}
