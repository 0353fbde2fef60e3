package dev.kmpscan.match;

import static dev.kmpscan.testing.Bytes.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.match.filter.Filter;
import dev.kmpscan.match.filter.FilterSelector;
import dev.kmpscan.match.filter.FiltersTest;
import dev.kmpscan.match.filter.Kernels;
import dev.kmpscan.match.filter.MaskedKey;
import dev.kmpscan.testing.Bytes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The contract of {@link Matcher}, for every engine, table layout and filter. */
class MatcherTest {
  private record Match(int start, int length, int key) {}

  private static final Comparator<Match> ORDER =
      Comparator.comparingInt(Match::start)
          .thenComparingInt(Match::length)
          .thenComparingInt(Match::key);

  @Property(seed = "1", tries = 300)
  void everyEngineFindsWhatANaiveSearchFinds(@ForAll long seed) {
    Random random = new Random(seed);
    int letters = 2 + random.nextInt(random.nextBoolean() ? 3 : 255);
    byte[] text = Bytes.random(random, 100 + random.nextInt(1 << random.nextInt(16)), letters);
    int shortest = 1 + random.nextInt(1 << random.nextInt(6));
    byte[][] keys = new byte[1 + random.nextInt(1 << random.nextInt(7))][];
    for (int i = 0; i < keys.length; i++) {
      int length =
          (random.nextInt(20) == 0 ? 1 : shortest) + random.nextInt(1 << random.nextInt(7));
      // Starts close together make keys that are prefixes, suffixes and copies of each other.
      int start = random.nextInt(random.nextBoolean() ? 4 : text.length - length);
      keys[i] = Arrays.copyOfRange(text, start, start + length);
      keys[i][length - 1] += (byte) (random.nextInt(5) == 0 ? 127 : 0);
    }
    int limit = text.length - random.nextInt(50);
    int from = random.nextInt(3);
    int to = limit - random.nextInt(40);
    List<Match> expected = new ArrayList<>();
    for (int key = 0; key < keys.length; key++) {
      for (int start : Bytes.naiveSearch(Arrays.copyOf(text, limit), keys[key])) {
        if (start >= from && start < to) {
          expected.add(new Match(start, keys[key].length, key));
        }
      }
    }
    expected.sort(ORDER);
    Matcher usual = Matcher.of(ByteStrings.of(keys), Long.MAX_VALUE);
    assertThat(usual).isInstanceOf(keys.length == 1 ? Kmp.class : AhoCorasick.class);
    assertThat(find(usual, usual.newSearcher(), text, from, to, limit)).isEqualTo(expected);
    for (int denseEntries : new int[] {0, 2000, 1 << 20}) {
      AhoCorasick automaton = new AhoCorasick(ByteStrings.of(keys), denseEntries, Long.MAX_VALUE);
      for (List<Filter> filters :
          Stream.concat(Stream.of(List.<Filter>of()), automaton.newFilters().stream().map(List::of))
              .toList()) {
        Searcher searcher =
            new AhoCorasickSearcher(
                automaton,
                automaton.suffixKey,
                key -> true,
                new FilterSelector(filters, FiltersTest.NEVER_STAND_DOWN));
        searcher.find(text, 0, text.length / 2, text.length);
        assertThat(find(automaton, searcher, text, from, to, limit)).isEqualTo(expected);
      }
    }
  }

  /** So many grams that they have no screen, or with few letters one of their first bytes. */
  @ParameterizedTest
  @CsvSource({"4, 3000, 30", "16, 3000, 30", "256, 3000, 30", "256, 20000, 6", "256, 20000, 9"})
  void aLongListFindsEachOfItsKeys(int letters, int count, int length) {
    int spacing = length + 7;
    byte[] text = Bytes.random(new Random(1), count * spacing, letters);
    List<Match> planted =
        IntStream.range(0, count).mapToObj(i -> new Match(spacing * i, length, i)).toList();
    byte[][] keys =
        planted.stream()
            .map(match -> Arrays.copyOfRange(text, match.start(), match.start() + length))
            .toArray(byte[][]::new);
    AhoCorasick automaton = new AhoCorasick(ByteStrings.of(keys), 1 << 16, Long.MAX_VALUE);
    for (Filter filter : automaton.newFilters()) {
      assertThat(find(automaton, behind(filter, automaton), text, 0, text.length, text.length))
          .isEqualTo(planted);
    }
  }

  /** Restarting at each position would take 10^11 steps here. */
  @Test
  void longKeysThatKeepAlmostMatchingStayLinear() {
    String run = "a".repeat(100_000);
    Matcher matcher = of(Stream.of(run + "b", "b" + run, run + "c" + run));
    byte[] text = utf8(run.repeat(20) + "b");
    assertThat(find(matcher, matcher.newSearcher(), text, 0, text.length, text.length))
        .containsExactly(new Match(1_900_000, 100_001, 0));
  }

  /** Comparing the tail anew for each candidate would take 4 * 10^12 steps here. */
  @Test
  @Timeout(20)
  void aTailThatKeepsFailingAtItsEndStaysLinear() {
    String run = "a".repeat(1_000_000);
    AhoCorasick automaton =
        new AhoCorasick(ByteStrings.of(utf8(run + "b"), utf8("other")), 1 << 16, Long.MAX_VALUE);
    byte[] text = utf8(run.repeat(5) + "b");
    Filter passesAll = Kernels.BEST.shortListFilter(List.of(MaskedKey.exact(utf8("a"))));
    assertThat(find(automaton, behind(passesAll, automaton), text, 0, text.length, text.length))
        .containsExactly(new Match(4_000_000, 1_000_001, 0));
  }

  @Test
  void nestedKeysTakeOneHitAPosition() {
    Matcher matcher = of(IntStream.rangeClosed(1, 300).mapToObj("a"::repeat));
    Hits hits = matcher.newSearcher().find(utf8("a".repeat(50_000)), 0, 50_000, 50_000);
    assertThat(hits.size()).isEqualTo(50_000);
    assertThat(IntStream.range(0, hits.size()))
        .allMatch(i -> hits.key(i) == Math.min(299, 49_999 - i));
  }

  @Test
  void oneShortKeyDoesNotTakeTheFilterFromTheRest() {
    Random random = new Random(1);
    Stream<String> digests =
        Stream.generate(() -> "%032x".formatted(random.nextLong())).limit(5000);
    Searcher searcher = of(Stream.concat(digests, Stream.of("zq"))).newSearcher();
    byte[] text = Bytes.random(random, 1 << 20, 256);
    searcher.find(text, 0, text.length, text.length);
    Map<String, Long> usage = new HashMap<>();
    searcher.drainUsage(usage);
    assertThat(usage.keySet())
        .anyMatch(name -> name.contains("stride 25"))
        .anyMatch(name -> name.contains("2-byte probe"))
        .allMatch(name -> name.contains("stride 25") || name.contains("2-byte probe"));
  }

  @Test
  void tablesThatAreTooLargeAreRefused() {
    ByteStrings keys = ByteStrings.of(new byte[1000], utf8("other"));
    assertThatExceptionOfType(TooLargeException.class).isThrownBy(() -> Matcher.of(keys, 5000));
  }

  private static Searcher behind(Filter filter, AhoCorasick automaton) {
    return new AhoCorasickSearcher(
        automaton,
        automaton.suffixKey,
        key -> true,
        new FilterSelector(List.of(filter), FiltersTest.NEVER_STAND_DOWN));
  }

  private static Matcher of(Stream<String> keys) {
    return Matcher.of(ByteStrings.of(keys.map(Bytes::utf8).toArray(byte[][]::new)), Long.MAX_VALUE);
  }

  private static List<Match> find(
      Matcher matcher, Searcher searcher, byte[] text, int from, int to, int limit) {
    Hits hits = searcher.find(text, from, to, limit);
    List<Match> matches = new ArrayList<>();
    for (int i = 0; i < hits.size(); i++) {
      int first = matches.size();
      for (int key = hits.key(i); key != Matcher.NONE; key = matcher.shorter(key)) {
        matches.add(first, new Match(hits.start(i), matcher.length(key), key));
      }
    }
    return matches;
  }
}
