package dev.kmpscan.sql;

import dev.kmpscan.match.ValueSearch;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.TextView;
import java.util.Arrays;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Evaluates one function call for each row in turn, on Spark's internal types. It reuses its
 * buffers, so it is for one thread.
 */
final class RowSearcher implements ValueSearch.Visitor {
  private static final ArrayData NO_MATCHES = new GenericArrayData(new Object[0]);

  private final Thread owner = Thread.currentThread();
  private final Signature signature;
  private final PatternCache cache;
  private final TextView view = new TextView(Encoding.utf8());

  /**
   * Holds a copy of a text that is not backed by a byte array, because it is off the heap or in a
   * sorter's page.
   */
  private byte[] copy = {};

  private int[] starts = new int[16];
  private int[] keys = new int[starts.length];
  private int count;

  RowSearcher(Signature signature) {
    this.signature = signature;
    this.cache = new PatternCache(signature.binaryPatterns());
  }

  /**
   * Whether the current thread created this searcher, and so may use it. Each task has its own copy
   * of a function, but the driver's threads share one when they fold constants.
   */
  @SuppressWarnings("ReferenceEquality")
  boolean isOfThisThread() {
    return owner == Thread.currentThread();
  }

  /** {@code patterns} is a {@link UTF8String}, or an {@link ArrayData} of them. */
  Object answer(UTF8String text, Object patterns, UTF8String options) {
    CompiledPatterns compiled = cache.get(patterns, options);
    byte[] bytes;
    int from;
    if (text.getBaseObject() instanceof byte[] base) {
      bytes = base;
      from = (int) (text.getBaseOffset() - Platform.BYTE_ARRAY_OFFSET);
    } else {
      bytes = copyOf(text);
      from = 0;
    }
    int to = from + text.numBytes();
    count = 0;
    compiled.search().search(bytes, from, to, this);
    if (signature.answer() == Answer.CONTAINS) {
      return count > 0;
    }
    if (signature.answer() == Answer.COUNT) {
      return count;
    }
    return count == 0 ? NO_MATCHES : list(positions(bytes, from, to), compiled);
  }

  @Override
  public boolean visit(int start, int key) {
    if (signature.answer() == Answer.POSITIONS || signature.answer() == Answer.MATCHES) {
      if (count == starts.length) {
        starts = Arrays.copyOf(starts, 2 * count);
        keys = Arrays.copyOf(keys, 2 * count);
      }
      starts[count] = start;
      keys[count] = key;
    }
    count++;
    return signature.answer() != Answer.CONTAINS;
  }

  private byte[] copyOf(UTF8String text) {
    if (copy.length < text.numBytes()) {
      copy = new byte[Math.max(text.numBytes(), copy.length + copy.length / 2)];
    }
    text.writeToMemory(copy, Platform.BYTE_ARRAY_OFFSET);
    return copy;
  }

  private int[] positions(byte[] bytes, int from, int to) {
    view.reset(from);
    view.show(bytes, 0, to);
    int[] positions = new int[count];
    for (int i = 0, counted = from, position = 0; i < count; counted = starts[i++]) {
      position +=
          signature.binaryText() ? starts[i] - counted : view.countCharacters(counted, starts[i]);
      positions[i] = position;
    }
    return positions;
  }

  private ArrayData list(int[] positions, CompiledPatterns compiled) {
    if (signature.answer() == Answer.POSITIONS) {
      return UnsafeArrayData.fromPrimitiveArray(positions);
    }
    Object[] matches = new Object[count];
    for (int i = 0; i < count; i++) {
      UTF8String pattern = compiled.byKey().get(keys[i]);
      matches[i] =
          new GenericInternalRow(
              new Object[] {
                positions[i], signature.binaryPatterns() ? pattern.getBytes() : pattern
              });
    }
    return new GenericArrayData(matches);
  }
}
