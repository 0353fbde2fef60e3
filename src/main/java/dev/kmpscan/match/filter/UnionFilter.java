package dev.kmpscan.match.filter;

import java.util.List;
import java.util.stream.Collectors;

/** Lets through what any of several filters does, each of which stands for some of the keys. */
final class UnionFilter implements Filter {
  private final List<Filter> parts;
  private final long[] passed = new long[Filter.STRIPE / Long.SIZE];

  private UnionFilter(List<Filter> parts) {
    this.parts = parts;
  }

  static Filter of(List<Filter> parts) {
    return parts.size() == 1 ? parts.get(0) : new UnionFilter(parts);
  }

  @Override
  public String name() {
    return parts.stream().map(Filter::name).distinct().collect(Collectors.joining(" + "));
  }

  @Override
  public double cost() {
    return parts.stream().mapToDouble(Filter::cost).sum();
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
    parts.forEach(part -> part.adapt(sample));
  }

  @Override
  public int candidates(byte[] text, int from, int to, int[] out) {
    boolean any = false;
    for (Filter part : parts) {
      int found = part.candidates(text, from, to, out);
      any |= found > 0;
      for (int i = 0; i < found; i++) {
        int index = out[i] - from;
        passed[index >>> 6] |= 1L << index;
      }
    }
    int count = 0;
    for (int word = 0; any && word * Long.SIZE < to - from; word++) {
      for (long bits = passed[word]; bits != 0; bits &= bits - 1) {
        out[count++] = from + word * Long.SIZE + Long.numberOfTrailingZeros(bits);
      }
      passed[word] = 0;
    }
    return count;
  }
}
