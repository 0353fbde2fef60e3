package dev.kmpscan.match;

import static dev.kmpscan.testing.Bytes.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.match.filter.FilterSelector;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Hostile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KmpTest {
  @Test
  void prefixTablesOfKnownWords() {
    assertThat(PrefixFunction.of(utf8("ABABCABAB"))).containsExactly(0, 0, 1, 2, 0, 1, 2, 3, 4);
    assertThat(PrefixFunction.of(utf8("ababaca"))).containsExactly(0, 0, 1, 2, 3, 0, 1);
  }

  @Test
  void knownAnswers() {
    assertThat(find(utf8("ABABCABAB"), utf8("ABABDABACDABABCABAB"))).containsExactly(10);
    assertThat(find(utf8("AA"), utf8("AAAAA"))).containsExactly(0, 1, 2, 3);
    assertThat(find(utf8("LONGPATTERN"), utf8("SHORT"))).isEmpty();
    assertThat(find(utf8("a"), utf8(""))).isEmpty();
  }

  @Property(seed = "1", tries = 300)
  void afterEachByteTheStateIsTheLongestProperPrefixThatEndsThere(
      @ForAll @CharRange(from = 'a', to = 'b') @StringLength(min = 1, max = 8) String key,
      @ForAll @CharRange(from = 'a', to = 'b') @StringLength(max = 60) String text) {
    KmpSearcher kmp =
        new Kmp(utf8(key)).newSearcher(new FilterSelector(List.of(), KmpSearcher.COSTS));
    kmp.begin(0, text.length(), text.length());
    for (int start = 0; start + key.length() <= text.length(); start++) {
      kmp.decideAll(utf8(text), start, start + 1);
      String seen = text.substring(0, start + key.length());
      int longest =
          IntStream.range(0, key.length())
              .filter(length -> seen.endsWith(key.substring(0, length)))
              .max()
              .orElseThrow();
      assertThat(kmp.matched()).isEqualTo(longest);
    }
  }

  /** A naive search would take up to 10^11 steps on each of these. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 9, 17, 100, 1_000, 10_000, 100_000})
  void hostileInputsGetTheRightAnswer(int m) {
    for (Hostile hostile : Hostile.all(m, 1 << 20)) {
      assertThat(find(hostile.key(), hostile.text()).equals(zSearch(hostile.key(), hostile.text())))
          .as(hostile.name())
          .isTrue();
    }
  }

  @Test
  void filtersStandDownOnDenseTextAndComeBackAfterIt() {
    Searcher searcher = new Kmp(utf8("aaaa")).newSearcher();
    assertThat(share(searcher, utf8("a".repeat(4 << 20)), "KMP alone")).isGreaterThan(0.95);
    byte[] calm = utf8("x".repeat(16 << 20));
    share(searcher, calm, "2-byte probe");
    // Until the vector loop is compiled, a wider probe gets an occasional trial.
    assertThat(share(searcher, calm, "2-byte probe")).isGreaterThan(0.99);
  }

  @Test
  void aSmallAlphabetGetsAMoreSelectiveFilter() {
    byte[] dna = Bytes.random(new Random(1), 4 << 20, 4);
    Searcher searcher = new Kmp(Arrays.copyOf(dna, 20)).newSearcher();
    assertThat(share(searcher, dna, "2-byte probe")).isLessThan(0.05);
    assertThat(share(searcher, dna, "KMP alone")).isZero();
  }

  @Test
  void shortTextsAddUpToAJudgement() {
    byte[] dna = Bytes.random(new Random(1), 4 << 20, 4);
    Searcher searcher = new Kmp(Arrays.copyOf(dna, 20)).newSearcher();
    for (int at = 0; at + 100 < dna.length; at += 100) {
      searcher.find(dna, at, at + 100, at + 100);
    }
    assertThat(share(searcher, new byte[0], "2-byte probe")).isLessThan(0.05);
  }

  private static double share(Searcher searcher, byte[] text, String filter) {
    searcher.find(text, 0, text.length, text.length);
    Map<String, Long> usage = new HashMap<>();
    searcher.drainUsage(usage);
    double all = usage.values().stream().mapToLong(Long::longValue).sum();
    usage.keySet().removeIf(name -> !name.startsWith(filter));
    return usage.values().stream().mapToLong(Long::longValue).sum() / all;
  }

  private static List<Integer> find(byte[] key, byte[] text) {
    Hits hits = new Kmp(key).newSearcher().find(text, 0, text.length, text.length);
    return IntStream.range(0, hits.size()).mapToObj(hits::start).toList();
  }

  /** The Z algorithm: linear too, and with no code in common. */
  private static List<Integer> zSearch(byte[] key, byte[] text) {
    byte[] both = Bytes.join(key, new byte[] {0}, text);
    int[] z = new int[both.length];
    List<Integer> starts = new ArrayList<>();
    for (int i = 1, left = 0, right = 0; i < both.length; i++) {
      z[i] = i < right ? Math.min(right - i, z[i - left]) : 0;
      while (i + z[i] < both.length && both[z[i]] == both[i + z[i]]) {
        z[i]++;
      }
      if (i + z[i] > right) {
        left = i;
        right = i + z[i];
      }
      if (z[i] == key.length) {
        starts.add(i - key.length - 1);
      }
    }
    return starts;
  }
}
