package dev.kmpscan.match;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.testing.Bytes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The searches of whole values, against the naive one. */
class ValueSearchTest {
  private record Found(int start, int key) {}

  private final Random random = new Random(1);

  @Test
  void oneKeyIsFoundOnlyInsideItsSlice() {
    for (int round = 0; round < 20_000; round++) {
      int alphabet = 1 + random.nextInt(6);
      byte[] key = Bytes.random(random, 1 + random.nextInt(12), alphabet);
      check(
          new SkippingKmp(key), List.of(key), Bytes.random(random, random.nextInt(200), alphabet));
    }
  }

  @Test
  void aListGivesEveryMatchByStartAndLength() {
    for (int round = 0; round < 100; round++) {
      int alphabet = 2 + random.nextInt(3);
      List<byte[]> keys =
          Stream.generate(() -> Bytes.random(random, 1 + random.nextInt(12), alphabet))
              .limit(2 + random.nextInt(40))
              .toList();
      ValueSearch search = listSearch(keys);
      for (int value = 0; value < 30; value++) {
        check(search, keys, Bytes.random(random, random.nextInt(100), alphabet));
      }
    }
  }

  @Test
  void aLongChainOfKeysCrossesWindows() {
    List<byte[]> keys = IntStream.range(1, 12).mapToObj(byte[]::new).toList();
    byte[] text = new byte[ListSearch.WINDOW + 50];
    Arrays.fill(text, 0, ListSearch.WINDOW - 50, (byte) 1);

    assertThat(search(listSearch(keys), text, 3, text.length, Integer.MAX_VALUE))
        .isEqualTo(naive(keys, text, 3, text.length));
  }

  /** A search that stepped back would compare 10^12 bytes. */
  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aKeyThatNearlyMatchesEverywhereTakesLinearTime() {
    byte[] key = new byte[1_000_000];
    key[key.length - 2] = 1;
    byte[] text = new byte[2 * key.length];
    text[text.length - 2] = 1;

    assertThat(search(new SkippingKmp(key), text, 0, text.length, 2))
        .containsExactly(new Found(key.length, 0));
  }

  private void check(ValueSearch search, List<byte[]> keys, byte[] text) {
    int from = random.nextInt(text.length / 2 + 1);
    int to = text.length - random.nextInt(text.length / 2 + 1);
    List<Found> expected = naive(keys, text, from, to);

    assertThat(search(search, text, from, to, Integer.MAX_VALUE)).isEqualTo(expected);
    assertThat(search(search, text, from, to, 1)).isEqualTo(expected.stream().limit(1).toList());
  }

  private static ValueSearch listSearch(List<byte[]> keys) {
    return new ListSearch(Matcher.of(ByteStrings.of(keys.toArray(new byte[0][])), Long.MAX_VALUE));
  }

  private static List<Found> search(ValueSearch search, byte[] text, int from, int to, int most) {
    List<Found> found = new ArrayList<>();
    search.search(
        text, from, to, (start, key) -> found.add(new Found(start, key)) && found.size() < most);
    return found;
  }

  private static List<Found> naive(List<byte[]> keys, byte[] text, int from, int to) {
    List<Found> found = new ArrayList<>();
    for (int key = 0; key < keys.size(); key++) {
      for (int start : Bytes.naiveSearch(Arrays.copyOfRange(text, from, to), keys.get(key))) {
        found.add(new Found(from + start, key));
      }
    }
    found.sort(
        Comparator.comparingInt(Found::start)
            .thenComparingInt(match -> keys.get(match.key()).length));
    return found;
  }
}
