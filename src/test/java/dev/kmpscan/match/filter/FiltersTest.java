package dev.kmpscan.match.filter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.match.Hits;
import dev.kmpscan.match.Kmp;
import dev.kmpscan.match.Searcher;
import dev.kmpscan.match.filter.gram.GramTable;
import dev.kmpscan.testing.Bytes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Maven runs these in a JVM with the vector module and in one without. */
public class FiltersTest {
  /** With these, no filter is ever judged too dear. */
  public static final FilterSelector.Costs NEVER_STAND_DOWN =
      new FilterSelector.Costs("none", 1e9, 0);

  private static final List<Kernels> KERNELS =
      List.of(
          Kernels.BEST instanceof WarmingKernels warming ? warming.vector : Kernels.BEST,
          new PlainKernels("test"));

  @Test
  void theVectorKernelsRunExactlyWhereTheModuleIs() {
    boolean present = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    assertThat(String.valueOf(present)).isEqualTo(System.getProperty("expect.vector"));
    assertThat(Kernels.BEST.description().contains("without --add-modules")).isEqualTo(!present);
    assertThat(Kernels.BEST instanceof PlainKernels).isEqualTo(!present);
  }

  @Property(seed = "1", tries = 300)
  void eachFilterFindsWhatANaiveSearchFinds(@ForAll long seed) {
    Random random = new Random(seed);
    int letters = 1 + random.nextInt(random.nextBoolean() ? 4 : 256);
    byte[] key = Bytes.random(random, 1 + random.nextInt(random.nextBoolean() ? 12 : 150), letters);
    byte[] text = Bytes.random(random, key.length + random.nextInt(20_000), letters);
    for (int copies = random.nextInt(30); copies > 0; copies--) {
      System.arraycopy(key, 0, text, random.nextInt(text.length - key.length + 1), key.length);
    }
    int limit = text.length - random.nextInt(2) * random.nextInt(text.length);
    int from = random.nextInt(Math.min(limit, 70) + 1);
    int to = limit - random.nextInt(Math.min(limit - from, 200) + 1);
    List<Integer> expected = Bytes.naiveSearch(Arrays.copyOf(text, limit), key);
    expected.removeIf(start -> start < from || start >= to);
    for (Filter filter : filtersFor(key)) {
      assertThat(find(filter, key, text, from, to, limit)).as(filter.name()).isEqualTo(expected);
    }
  }

  @Test
  void eachFilterFindsAMatchAtEveryAlignmentOfEachEdge() {
    for (int length : new int[] {1, 2, 3, 7, 8, 9, 33, 80}) {
      byte[] key = Bytes.random(new Random(length), length, 2);
      for (int edge : new int[] {70, 4096, Filter.STRIPE, Filter.STRIPE + 4200}) {
        for (int start = edge - 70; start < edge + 70; start++) {
          byte[] text = new byte[start + length + (start % 2) * Filter.PADDING];
          System.arraycopy(key, 0, text, start, length);
          for (Filter filter : filtersFor(key)) {
            assertThat(find(filter, key, text, 0, start + length, start + length))
                .containsExactly(start);
          }
        }
      }
    }
  }

  @Property(seed = "4", tries = 200)
  void filtersOfMaskedKeysPassEverySpellingAndLittleElse(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] text = Bytes.random(random, 50 + random.nextInt(Filter.STRIPE - 50), 256);
    List<MaskedKey> keys = maskedKeysIn(text, 1 + random.nextInt(12), 4, random);
    byte[] padded = Arrays.copyOf(text, text.length + random.nextInt(2) * Filter.PADDING);
    for (Kernels kernels : KERNELS) {
      assertThat(checkedCandidates(kernels.shortListFilter(keys), keys, padded, text.length))
          .hasSizeLessThan(200);
      for (int probes : new int[] {ProbeFilter.PAIR, ProbeFilter.FEW, ProbeFilter.MANY}) {
        Filter filter = kernels.probeFilter(keys.get(0), probes);
        assertThat(checkedCandidates(filter, keys.subList(0, 1), padded, text.length))
            .hasSizeLessThan(200);
      }
    }
  }

  @Property(seed = "5", tries = 60)
  void keysThatShareBucketsAllPass(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] text = Bytes.random(random, 50 + random.nextInt(3000), 2 << random.nextInt(8));
    List<MaskedKey> keys =
        maskedKeysIn(text, 9 + random.nextInt(120), 1 + random.nextInt(6), random);
    byte[] padded = Arrays.copyOf(text, text.length + random.nextInt(2) * Filter.PADDING);
    for (Kernels kernels : KERNELS) {
      checkedCandidates(kernels.shortListFilter(keys), keys, padded, text.length);
    }
  }

  @Test
  void aShortListIsToldApartWhereItsKeysDifferFromTheText() {
    byte[] text = Bytes.utf8("https://www.example.org/ ".repeat(300) + " ".repeat(Filter.PADDING));
    List<MaskedKey> keys =
        Stream.of("quick", "brown", "zebra", "fjord")
            .map(name -> MaskedKey.exact(Bytes.utf8("https://www." + name)))
            .toList();
    TextSample sample = new TextSample();
    sample.add(text, 0, 7500);
    for (Kernels kernels : KERNELS) {
      Filter filter = kernels.shortListFilter(keys);
      filter.adapt(sample);
      assertThat(filter.candidates(text, 0, 7500, new int[Filter.STRIPE])).isZero();
    }
  }

  @Property(seed = "2", tries = 60)
  void countingAgreesWithALoop(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] text =
        Bytes.random(random, random.nextInt(1 << random.nextInt(21)), 1 + random.nextInt(3));
    int from = random.nextInt(text.length / 4 + 1);
    int to = text.length - random.nextInt(text.length / 4 + 1);
    long expected = IntStream.range(from, to).filter(i -> text[i] == 'a').count();
    for (Kernels kernels : KERNELS) {
      assertThat(kernels.count(text, from, to, (byte) 'a')).isEqualTo(expected);
    }
  }

  private static List<MaskedKey> maskedKeysIn(byte[] text, int count, int shortest, Random random) {
    List<MaskedKey> keys = new ArrayList<>();
    while (keys.size() < count) {
      int length = shortest + random.nextInt(40);
      int start = random.nextInt(text.length - length);
      MaskedKey key = MaskedKey.exact(Arrays.copyOfRange(text, start, start + length));
      for (int i = 0; i < length; i++) {
        key.ignored()[i] = (byte) (random.nextInt() & (random.nextInt(4) == 0 ? 0x21 : 0x20));
        key.bytes()[i] ^= (byte) (key.ignored()[i] & random.nextInt());
      }
      keys.add(key);
    }
    return keys;
  }

  /** What the filter lets through, which must include every occurrence of the keys. */
  private static int[] checkedCandidates(
      Filter filter, List<MaskedKey> keys, byte[] text, int limit) {
    TextSample sample = new TextSample();
    sample.add(text, 0, limit);
    filter.adapt(sample);
    int[] out = new int[Filter.STRIPE];
    int[] passed = Arrays.copyOf(out, filter.candidates(text, 0, limit, out));
    assertThat(passed).isSorted().doesNotHaveDuplicates();
    for (MaskedKey key : keys) {
      assertThat(passed)
          .contains(
              IntStream.rangeClosed(0, limit - key.length())
                  .filter(start -> occurs(key, text, start))
                  .toArray());
    }
    return passed;
  }

  private static boolean occurs(MaskedKey key, byte[] text, int start) {
    int agreed = 0;
    while (agreed < key.length()
        && (text[start + agreed] | key.ignored()[agreed])
            == (key.bytes()[agreed] | key.ignored()[agreed])) {
      agreed++;
    }
    return agreed == key.length();
  }

  private static List<Filter> filtersFor(byte[] key) {
    List<Filter> filters = new ArrayList<>();
    for (Kernels kernels : KERNELS) {
      filters.add(kernels.probeFilter(MaskedKey.exact(key), ProbeFilter.PAIR));
      filters.add(kernels.probeFilter(MaskedKey.exact(key), ProbeFilter.FEW));
      filters.add(kernels.probeFilter(MaskedKey.exact(key), ProbeFilter.MANY));
      filters.add(
          kernels.shortListFilter(
              Stream.of(key, Bytes.utf8("other"), Bytes.utf8("z")).map(MaskedKey::exact).toList()));
    }
    filters.add(GramTable.of(key).newFilter());
    return filters;
  }

  private static List<Integer> find(
      Filter filter, byte[] key, byte[] text, int from, int to, int limit) {
    Searcher searcher =
        new Kmp(key).newSearcher(new FilterSelector(List.of(filter), NEVER_STAND_DOWN));
    Hits hits = searcher.find(text, from, to, limit);
    return IntStream.range(0, hits.size()).mapToObj(hits::start).toList();
  }
}
