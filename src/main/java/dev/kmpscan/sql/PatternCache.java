package dev.kmpscan.sql;

import dev.kmpscan.diagnostic.UsageException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the patterns of row after row, each as seldom as it can. Spark does not say which
 * arguments are constant, but it passes a constant as the same object every time.
 */
final class PatternCache {
  /** In bytes of patterns. Their tables are some hundred times that. */
  private static final int MOST_WEIGHT = 128 << 10;

  /** What the buffers of a search weigh in those terms. */
  private static final int ENTRY_WEIGHT = 1 << 10;

  /** The patterns are a {@link UTF8String} or an {@link ArrayData} that compares by content. */
  private record Key(Object patterns, UTF8String options) {}

  private record Entry(Key key, CompiledPatterns compiled) {}

  private final boolean binary;
  private final Map<Key, Entry> entries = new HashMap<>();
  private long weight;
  private @Nullable Entry last;

  /** Compared only by identity: Spark reuses the memory behind them. */
  private @Nullable Object lastPatterns;

  private @Nullable Object lastOptions;

  PatternCache(boolean binary) {
    this.binary = binary;
  }

  /** {@code patterns} is a {@link UTF8String}, or an {@link ArrayData} of them. */
  CompiledPatterns get(Object patterns, UTF8String options) {
    return last != null && patterns == lastPatterns && options == lastOptions
        ? last.compiled()
        : byContent(patterns, options);
  }

  private CompiledPatterns byContent(Object patterns, UTF8String options) {
    Key key = new Key(patterns instanceof ColumnarArray list ? list.copy() : patterns, options);
    last = last != null && last.key().equals(key) ? last : find(key);
    lastPatterns = patterns;
    lastOptions = options;
    return last.compiled();
  }

  private Entry find(Key key) {
    if (key.patterns() instanceof UTF8String one && key.options().numBytes() == 0) {
      // This compiles about as fast as it could be looked up.
      return compile(new Key(one.copy(), UTF8String.EMPTY_UTF8));
    }
    Entry entry = entries.get(key);
    if (entry == null) {
      if (weight > MOST_WEIGHT) {
        entries.clear();
        weight = 0;
      }
      Object copy =
          key.patterns() instanceof ArrayData list
              ? list.copy()
              : ((UTF8String) key.patterns()).copy();
      entry = compile(new Key(copy, key.options().copy()));
      entries.put(entry.key(), entry);
      weight +=
          ENTRY_WEIGHT + entry.compiled().byKey().stream().mapToLong(UTF8String::numBytes).sum();
    }
    return entry;
  }

  private Entry compile(Key key) {
    try {
      return new Entry(key, CompiledPatterns.of(live(key.patterns()), binary, key.options()));
    } catch (UsageException e) {
      // After ADD JAR the driver cannot load our exceptions, and would lose the message.
      throw new IllegalArgumentException(e.getMessage());
    }
  }

  /** Those that can match, each once. */
  private static List<UTF8String> live(Object patterns) {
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
