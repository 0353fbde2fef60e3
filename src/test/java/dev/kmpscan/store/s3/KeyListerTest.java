package dev.kmpscan.store.s3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Seeds;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyListerTest {
  private static final Comparator<String> BY_UTF_8 =
      Comparator.comparing(Bytes::utf8, Arrays::compareUnsigned);

  private static final class Bucket implements KeyLister.Source {
    final NavigableSet<String> keys = new TreeSet<>(BY_UTF_8);
    final AtomicInteger requests = new AtomicInteger();
    final AtomicInteger underWay = new AtomicInteger();
    final AtomicInteger mostUnderWay = new AtomicInteger();
    int pageSize = 100;
    long delayNanos;

    @Override
    public KeyLister.Page pageAfter(String key) {
      requests.incrementAndGet();
      mostUnderWay.accumulateAndGet(underWay.incrementAndGet(), Math::max);
      LockSupport.parkNanos(delayNanos);
      List<KeyLister.Key> page = new ArrayList<>();
      for (String next = keys.higher(key);
          next != null && page.size() < pageSize;
          next = keys.higher(next)) {
        page.add(new KeyLister.Key(next, 0, 0, ""));
      }
      underWay.decrementAndGet();
      return new KeyLister.Page(
          page, !page.isEmpty() && !page.get(page.size() - 1).name().equals(keys.last()));
    }
  }

  @Test
  void everyKeyIsGivenOnce() throws IOException {
    int[] letters = "a/0 9zZé\uffee😀".codePoints().toArray();
    for (int seed = 0; seed < Seeds.shareOf(400); seed++) {
      Random random = new Random(seed);
      Bucket bucket = new Bucket();
      bucket.pageSize = 1 + random.nextInt(12);
      int used = 1 + random.nextInt(letters.length);
      for (int i = random.nextInt(400); i > 0; i--) {
        int[] key = random.ints(1 + random.nextInt(12), 0, used).map(at -> letters[at]).toArray();
        bucket.keys.add(new String(key, 0, key.length));
      }
      assertThat(list(bucket)).as("seed %d", seed).isEqualTo(List.copyOf(bucket.keys));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"part-%1$07d.gz", "%2$08x", "day=%3$tF/hour=%3$tH/%2$x.json", "d%4$d/%1$d"})
  void aLargeListingRunsInParallelAndWastesFewRequests(String format) throws IOException {
    Bucket bucket = new Bucket();
    bucket.delayNanos = 5_000_000;
    Random random = new Random(1);
    LocalDateTime start = LocalDateTime.of(2024, 1, 1, 0, 0);
    for (int i = 0; i < 30_000; i++) {
      bucket.keys.add(
          "logs/" + format.formatted(i, random.nextInt(), start.plusMinutes(10L * i), i % 977));
    }
    assertThat(list(bucket)).isEqualTo(List.copyOf(bucket.keys));
    assertThat(bucket.mostUnderWay).hasValueGreaterThan(4);
    assertThat(bucket.requests).hasValueLessThan(2 * 300);
  }

  @Test
  void aStoreThatIgnoresWhereToStartIsRefused() {
    KeyLister.Page same = new KeyLister.Page(List.of(new KeyLister.Key("a", 0, 0, "")), true);
    assertThatThrownBy(() -> list(key -> same)).hasMessageContaining("in order");
  }

  private static List<String> list(KeyLister.Source source) throws IOException {
    List<String> names = new ArrayList<>();
    KeyLister.list(source, key -> names.add(key.name()));
    names.sort(BY_UTF_8);
    return names;
  }
}
