package dev.kmpscan.match.filter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reports the union of the candidates of several filters, each of which covers some of the keys.
 */
public final class UnionFilter implements Filter {
  private final Filter[] parts;
  private final int[] earlier = new int[STRIPE];
  private final int[] latest = new int[STRIPE];

  private UnionFilter(List<Filter> parts) {
    this.parts = parts.toArray(Filter[]::new);
  }

  public static Filter of(List<Filter> parts) {
    return parts.size() == 1 ? parts.get(0) : new UnionFilter(parts);
  }

  @Override
  public String name() {
    return Stream.of(parts).map(Filter::name).distinct().collect(Collectors.joining(" + "));
  }

  /** Every part passes over all the text. Parts of one kind count that text once. */
  @Override
  public void drainUsage(long covered, Map<String, Long> bytesByFilter) {
    Map<String, Long> ofAllParts = new HashMap<>();
    for (Filter part : parts) {
      Map<String, Long> own = new HashMap<>();
      part.drainUsage(covered, own);
      own.forEach((name, bytes) -> ofAllParts.merge(name, bytes, Math::max));
    }
    ofAllParts.forEach((name, bytes) -> bytesByFilter.merge(name, bytes, Long::sum));
  }

  @Override
  public double cost() {
    return Stream.of(parts).mapToDouble(Filter::cost).sum();
  }

  @Override
  public double lastExtraCost() {
    double cycles = 0;
    for (Filter part : parts) {
      cycles += part.lastExtraCost();
    }
    return cycles;
  }

  @Override
  public void adapt(TextSample sample) {
    Stream.of(parts).forEach(part -> part.adapt(sample));
  }

  @Override
  public int candidates(byte[] text, int from, int to, int[] out) {
    int count = 0;
    for (Filter part : parts) {
      if (count == 0) {
        count = part.candidates(text, from, to, out);
      } else {
        count = merge(part.candidates(text, from, to, latest), out, count);
      }
    }
    return count;
  }

  /**
   * Merges {@code latest[0, found)} into {@code out[0, count)} without duplicates, and returns the
   * new count.
   */
  private int merge(int found, int[] out, int count) {
    if (found == 0) {
      return count;
    }
    System.arraycopy(out, 0, earlier, 0, count);
    int size = 0;
    int i = 0;
    int j = 0;
    while (i < count && j < found) {
      int difference = earlier[i] - latest[j];
      out[size++] = Math.min(earlier[i], latest[j]);
      // The sign bits advance the indices, because a branch would be mispredicted half the time.
      i += (difference - 1) >>> 31;
      j += ~difference >>> 31;
    }
    System.arraycopy(earlier, i, out, size, count - i);
    System.arraycopy(latest, j, out, size + count - i, found - j);
    return size + count - i + found - j;
  }
}
