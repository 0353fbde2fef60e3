package dev.kmpscan.match.filter;

import dev.kmpscan.bytes.ByteStrings;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a list of keys is filtered. A gram filter is only as good as its shortest key, so the keys
 * are grouped by length, each group with a filter of its own, and a small group goes to a
 * short-list filter instead. A cost model chooses the groups. It knows neither the text nor the
 * executor, so there is a plan for each of a few guesses, and the selector finds out which was
 * right.
 */
public record FilterPlan(List<GramTable> tables, List<byte[]> shortList) implements Serializable {
  /**
   * @param alphabet the text has as many grams as random text of so many letters
   * @param masks whether the executor has the Vector API's bucket masks
   */
  private record Guess(int alphabet, boolean masks) {}

  /** Prose and code, more repetitive text, and DNA. */
  private static final List<Guess> GUESSES =
      List.of(new Guess(10, true), new Guess(10, false), new Guess(6, false), new Guess(4, false));

  private static final int LONGEST_SHORT_LIST = 64;

  /** So few keys are tried as a short list whatever the model says. */
  private static final int ALWAYS_SHORT = 24;

  /** Longer keys are all alike to a gram filter. */
  private static final int LENGTHS = GramTable.LONGEST_STRIDE + Long.BYTES;

  private static final double PROBE_COST = 0.25;
  private static final double MASK_COST = 0.4;
  private static final double CANDIDATE_COST = 100;

  /** The keys with lengths in {@code [shortest, end)}; a short list if {@code stride} is 0. */
  private record Group(int shortest, int end, int gramLength, int stride) {}

  private record Priced(Group group, double cost) {}

  public static List<FilterPlan> choose(ByteStrings keys) {
    int[] shorterThan = new int[LENGTHS + 2];
    IntStream.range(0, keys.size()).forEach(key -> shorterThan[cappedLength(keys, key) + 1]++);
    Arrays.parallelPrefix(shorterThan, Integer::sum);
    Map<Group, GramTable> built = new HashMap<>();
    return Stream.concat(
            GUESSES.stream().map(guess -> cheapestGroups(shorterThan, guess)),
            keys.size() <= ALWAYS_SHORT ? Stream.of(List.of(allShort(keys))) : Stream.empty())
        .distinct()
        .map(groups -> build(keys, groups, built))
        .toList();
  }

  public Filter newFilter() {
    List<Filter> parts = new ArrayList<>();
    tables.forEach(table -> parts.add(table.newFilter()));
    if (!shortList.isEmpty()) {
      parts.add(Kernels.BEST.shortListFilter(shortList.stream().map(MaskedKey::exact).toList()));
    }
    return UnionFilter.of(parts);
  }

  private static Group allShort(ByteStrings keys) {
    int shortest = IntStream.range(0, keys.size()).map(keys::length).reduce(LENGTHS, Math::min);
    return new Group(shortest, LENGTHS + 1, 0, 0);
  }

  /** Dynamic programming from the longest keys down. */
  private static List<Group> cheapestGroups(int[] shorterThan, Guess guess) {
    int[] lengths =
        IntStream.rangeClosed(1, LENGTHS + 1)
            .filter(length -> length > LENGTHS || shorterThan[length + 1] > shorterThan[length])
            .toArray();
    double[] costFrom = new double[lengths.length];
    Group[] groupFrom = new Group[lengths.length];
    for (int i = lengths.length - 2; i >= 0; i--) {
      costFrom[i] = Double.POSITIVE_INFINITY;
      for (int j = i + 1; j < lengths.length; j++) {
        int count = shorterThan[lengths[j]] - shorterThan[lengths[i]];
        Priced priced = cheapestFilter(lengths[i], lengths[j], count, guess);
        if (priced.cost() + costFrom[j] < costFrom[i]) {
          costFrom[i] = priced.cost() + costFrom[j];
          groupFrom[i] = priced.group();
        }
      }
    }
    List<Group> groups = new ArrayList<>();
    for (int i = 0; i < lengths.length - 1; i = Arrays.binarySearch(lengths, groupFrom[i].end())) {
      groups.add(groupFrom[i]);
    }
    return groups;
  }

  private static Priced cheapestFilter(int shortest, int end, int count, Guess guess) {
    int alphabet = guess.alphabet();
    Priced best = new Priced(new Group(shortest, end, 0, 0), shortListCost(shortest, count, guess));
    for (int gramLength = Math.min(Long.BYTES, shortest); gramLength > 0; gramLength--) {
      int stride = GramTable.strideFor(count, shortest, gramLength);
      double hitRate = Math.min(1, (double) count * stride / Math.pow(alphabet, gramLength));
      double hitCost = HeadFilter.START_COST + (stride == 1 ? 0 : GramFilter.HIT_COST);
      double cost =
          GramFilter.cost(count, stride, count * stride <= Screen.MOST_GRAMS)
              + hitRate * hitCost / stride;
      // A shorter gram must win clearly: the model knows little of the text.
      if (cost < 0.95 * best.cost()) {
        best = new Priced(new Group(shortest, end, gramLength, stride), cost);
      }
    }
    return best;
  }

  private static double shortListCost(int shortest, int count, Guess guess) {
    if (count > LONGEST_SHORT_LIST) {
      return Double.POSITIVE_INFINITY;
    }
    // The keys of a bucket also pass each other's bytes.
    double perBucket = guess.masks() ? Math.max(1, count / 8.0) : 1;
    int tested = Math.min(shortest, guess.masks() ? 4 : ProbeFilter.FEW);
    double passed = count / perBucket * Math.pow(perBucket / (2 * guess.alphabet()), tested);
    return CANDIDATE_COST * passed
        + (guess.masks() && count > Kernels.MOST_PROBED ? MASK_COST : PROBE_COST * count);
  }

  private static FilterPlan build(
      ByteStrings keys, List<Group> groups, Map<Group, GramTable> built) {
    List<GramTable> tables = new ArrayList<>();
    List<byte[]> shortList = new ArrayList<>();
    for (Group group : groups) {
      int[] members =
          IntStream.range(0, keys.size())
              .filter(key -> cappedLength(keys, key) >= group.shortest())
              .filter(key -> cappedLength(keys, key) < group.end())
              .toArray();
      if (group.stride() == 0) {
        Arrays.stream(members).forEach(key -> shortList.add(keys.get(key)));
      } else {
        tables.add(
            built.computeIfAbsent(
                group, same -> new GramTable(keys, members, group.gramLength(), group.stride())));
      }
    }
    return new FilterPlan(tables, shortList);
  }

  private static int cappedLength(ByteStrings keys, int key) {
    return Math.min(LENGTHS, keys.length(key));
  }
}
