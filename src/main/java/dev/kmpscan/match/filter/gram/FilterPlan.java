package dev.kmpscan.match.filter.gram;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.match.filter.BucketMasks;
import dev.kmpscan.match.filter.Filter;
import dev.kmpscan.match.filter.Kernels;
import dev.kmpscan.match.filter.MaskedKey;
import dev.kmpscan.match.filter.ProbeFilter;
import dev.kmpscan.match.filter.UnionFilter;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Says which prefilters to use for a list of keys. A gram filter is limited by its shortest key, so
 * the keys are grouped by length and each group gets its own filter. A small group gets a
 * short-list filter instead. A cost model chooses the groups. The model knows neither the text nor
 * the executor's CPU, so one plan is made for each of a few guesses, and the selector measures
 * which is best.
 */
public record FilterPlan(List<GramTable> tables, ByteStrings shortList) implements Serializable {
  /**
   * @param alphabet the text has as many grams as random text of so many letters
   * @param masks whether the executor has the Vector API's bucket masks
   */
  private record Guess(int alphabet, boolean masks) {}

  /** The three alphabets model prose or code, more repetitive text, and DNA. */
  private static final List<Guess> GUESSES =
      Stream.of(14, 7, 4)
          .flatMap(alphabet -> Stream.of(new Guess(alphabet, true), new Guess(alphabet, false)))
          .toList();

  private static final int LONGEST_SHORT_LIST = 128;

  /**
   * With up to this many keys, one plan always treats them all as a short list, whatever the model
   * says.
   */
  private static final int ALWAYS_SHORT = 64;

  /** Longer keys are all alike to a gram filter. */
  private static final int LENGTHS = GramTable.LONGEST_STRIDE + Long.BYTES;

  private static final double PROBE_COST = 0.18;
  private static final double MASK_COST = 0.4;
  private static final double PASS_COST = 30;

  /**
   * A short list is tested at its rarest bytes. The model treats that as an alphabet with this many
   * more letters.
   */
  private static final int RARITY = 6;

  /** The entries of a bucket mask, on the CPU that is guessed at. */
  private static final int MASK_ENTRIES = 32;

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
    if (shortList.size() > 0) {
      int[] all = IntStream.range(0, shortList.size()).toArray();
      Filter filter =
          Kernels.BEST.shortListFilter(
              Arrays.stream(all).mapToObj(shortList::get).map(MaskedKey::exact).toList());
      parts.add(new HeadFilter(filter, new KeyHeads(shortList, all)));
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
      double starts = count / Math.pow(alphabet, gramLength);
      double hits = stride == 1 ? 0 : Math.min(1.0 / stride, starts);
      double cost =
          GramFilter.cost(count, stride, count * stride <= Screen.MOST_GRAMS)
              + hits * GramFilter.HIT_COST
              + Math.min(1, starts) * HeadFilter.START_COST;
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
    boolean masks = guess.masks() && count > Kernels.MOST_PROBED;
    int tested = Math.min(shortest, masks ? BucketMasks.TABLES : ProbeFilter.FEW);
    double passed = count / Math.pow(guess.alphabet() + RARITY, tested);
    if (!masks) {
      return PROBE_COST * count + PASS_COST * passed;
    }
    // A bucket also passes text that mixes bytes of its different keys.
    double filled = 1 - Math.exp(-count / (double) (BucketMasks.BUCKETS * MASK_ENTRIES));
    return MASK_COST + PASS_COST * (passed + BucketMasks.BUCKETS * Math.pow(filled, tested));
  }

  private static FilterPlan build(
      ByteStrings keys, List<Group> groups, Map<Group, GramTable> built) {
    List<GramTable> tables = new ArrayList<>();
    ByteStrings.Builder shortList = new ByteStrings.Builder();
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
    return new FilterPlan(tables, shortList.build());
  }

  private static int cappedLength(ByteStrings keys, int key) {
    return Math.min(LENGTHS, keys.length(key));
  }
}
