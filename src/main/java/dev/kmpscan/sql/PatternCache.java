package dev.kmpscan.sql;

import dev.kmpscan.diagnostic.UsageException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the compiled patterns of one function call, so that rows with equal patterns share them.
 *
 * <p>Spark does not tell a function which arguments are constant. It passes a constant as the same
 * object for every row, but a source may also refill one object for each row, as Iceberg does with
 * arrays. So arguments are compared by content, except for a {@linkplain #isLongConstant long
 * constant list}.
 */
final class PatternCache {
  /** The limit of the cache, in bytes of patterns. Their tables are a few hundred times larger. */
  private static final int MAX_WEIGHT = 128 << 10;

  /** What each entry adds to the weight, for the buffers of its search. */
  private static final int ENTRY_WEIGHT = 1 << 10;

  /** Comparing up to this many patterns costs less than searching a short line for them. */
  private static final int MAX_ALWAYS_COMPARED = 8;

  /** The patterns are a {@link UTF8String}, or an {@link ArrayData} that compares by content. */
  private record Key(Object patterns, UTF8String options) {
    /** Shares no memory with the row that the arguments came from. */
    Key copy() {
      return new Key(
          patterns instanceof ArrayData list ? list.copy() : ((UTF8String) patterns).copy(),
          options.copy());
    }
  }

  private record Entry(Key key, CompiledPatterns compiled) {}

  private final boolean binary;
  private final Map<Key, Entry> entries = new HashMap<>();
  private long weight;
  private @Nullable Entry last;

  /** The argument that gave {@link #last}, if it is a long constant list. */
  private @Nullable Object lastConstant;

  PatternCache(boolean binary) {
    this.binary = binary;
  }

  /** {@code patterns} is a {@link UTF8String}, or an {@link ArrayData} of them. */
  CompiledPatterns get(Object patterns, UTF8String options) {
    Entry entry = last;
    return entry != null
            && (patterns == lastConstant || entry.key().patterns().equals(patterns))
            && entry.key().options().equals(options)
        ? entry.compiled()
        : lookUp(patterns, options);
  }

  private CompiledPatterns lookUp(Object patterns, UTF8String options) {
    Entry entry = find(new Key(comparable(patterns), options));
    last = entry;
    lastConstant = isLongConstant(patterns) ? patterns : null;
    return entry.compiled();
  }

  private Entry find(Key key) {
    if (key.patterns() instanceof UTF8String && key.options().numBytes() == 0) {
      // One exact pattern compiles about as fast as it could be looked up.
      return compile(key.copy());
    }
    Entry entry = last != null && last.key().equals(key) ? last : entries.get(key);
    if (entry == null) {
      if (weight > MAX_WEIGHT) {
        entries.clear();
        weight = 0;
      }
      entry = compile(key.copy());
      entries.put(entry.key(), entry);
      weight +=
          ENTRY_WEIGHT + entry.compiled().byKey().stream().mapToLong(UTF8String::numBytes).sum();
    }
    return entry;
  }

  private Entry compile(Key key) {
    try {
      return new Entry(key, CompiledPatterns.of(searchable(key.patterns()), binary, key.options()));
    } catch (UsageException e) {
      // After ADD JAR the driver cannot load our exceptions, and would lose the message.
      throw new IllegalArgumentException(e.getMessage());
    }
  }

  /**
   * Whether a list is too long to compare for every row, and cannot have changed if the same object
   * comes again. Spark holds constants in its own array classes, and its readers and expressions
   * make a new instance of those for each row.
   */
  private static boolean isLongConstant(Object patterns) {
    return isSparksOwnArray(patterns) && ((ArrayData) patterns).numElements() > MAX_ALWAYS_COMPARED;
  }

  private static boolean isSparksOwnArray(Object patterns) {
    return patterns instanceof UnsafeArrayData || patterns.getClass() == GenericArrayData.class;
  }

  /** The arrays of other classes may compare by identity, and their copies may be shallow. */
  private static Object comparable(Object patterns) {
    if (patterns instanceof ArrayData list && !isSparksOwnArray(list)) {
      @Nullable Object[] elements = new Object[list.numElements()];
      Arrays.setAll(elements, i -> list.isNullAt(i) ? null : list.getUTF8String(i));
      return new GenericArrayData(elements);
    }
    return patterns;
  }

  /** The distinct patterns that are neither NULL nor empty. */
  private static List<UTF8String> searchable(Object patterns) {
    if (patterns instanceof UTF8String one) {
      return one.numBytes() == 0 ? List.of() : List.of(one);
    }
    ArrayData list = (ArrayData) patterns;
    return IntStream.range(0, list.numElements())
        .filter(i -> !list.isNullAt(i))
        .mapToObj(list::getUTF8String)
        .filter(pattern -> pattern.numBytes() > 0)
        .distinct()
        .toList();
  }
}
