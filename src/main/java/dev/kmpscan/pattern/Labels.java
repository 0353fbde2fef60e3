package dev.kmpscan.pattern;

import dev.kmpscan.bytes.ByteStrings;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The labels of the patterns. A label's id is its index in the order given, and a pattern may have
 * several labels.
 */
public final class Labels implements Serializable {
  private static final long serialVersionUID = 1;

  private final ByteStrings names;

  /** Pattern {@code p} has the labels {@code ofPatterns[first[p], first[p + 1])}, ascending. */
  private final int[] first;

  private final int[] ofPatterns;

  private Labels(ByteStrings names, int[] first, int[] ofPatterns) {
    this.names = names;
    this.first = first;
    this.ofPatterns = ofPatterns;
  }

  public int size() {
    return names.size();
  }

  public String name(int label) {
    return new String(names.get(label), StandardCharsets.UTF_8);
  }

  public int countOf(int pattern) {
    return first[pattern + 1] - first[pattern];
  }

  public int of(int pattern, int which) {
    return ofPatterns[first[pattern] + which];
  }

  /** Returns, for each label, the sum of its patterns' counts. */
  public long[] sum(long[] countByPattern) {
    long[] sums = new long[size()];
    for (int pattern = 0; pattern < countByPattern.length; pattern++) {
      for (int which = 0; which < countOf(pattern); which++) {
        sums[of(pattern, which)] += countByPattern[pattern];
      }
    }
    return sums;
  }

  static final class Builder {
    private final DistinctStrings names = new DistinctStrings();

    /** Packed as {@code patternId << 32 | labelId}, so that sorting groups labels by pattern. */
    private long[] pairs = new long[16];

    private int size;

    int add(String name) {
      return names.add(name.getBytes(StandardCharsets.UTF_8), false);
    }

    void attach(int pattern, int label) {
      if (size == pairs.length) {
        pairs = Arrays.copyOf(pairs, size + size / 2);
      }
      pairs[size++] = (long) pattern << Integer.SIZE | label;
    }

    long footprint() {
      return names.footprint() + (long) Long.BYTES * size;
    }

    Labels build(int patterns) {
      Arrays.sort(pairs, 0, size);
      int[] first = new int[size == 0 ? 0 : patterns + 1];
      int[] ofPatterns = new int[size];
      int kept = 0;
      for (int i = 0; i < size; i++) {
        if (i == 0 || pairs[i] != pairs[i - 1]) {
          ofPatterns[kept++] = (int) pairs[i];
          first[(int) (pairs[i] >>> Integer.SIZE) + 1] = kept;
        }
      }
      return new Labels(names.build(), first, ofPatterns);
    }
  }
}
