package dev.kmpscan.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmpscan.testing.Seeds;
import dev.kmpscan.testing.SparkTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.api.Test;

class KmpTextTest extends SparkTest {
  private static final List<String> LETTERS = List.of("a", "a", "\n", "\ud83d\ude00");
  private static final AtomicInteger READINGS = new AtomicInteger();

  @Test
  void anyCutIntoStringsAndPartitionsGivesTheOffsetsOfTheJoinedText() {
    Random random = new Random(1);
    for (int round = 0; round < Seeds.shareOf(60); round++) {
      String source = text(random, random.nextInt(40));
      List<String> strings = new ArrayList<>();
      // The cuts fall between chars, so also inside surrogate pairs.
      for (int at = 0, end; at < source.length(); at = end) {
        end = Math.min(source.length(), at + random.nextInt(4));
        strings.add(source.substring(at, end));
      }
      String separator = List.of("", "", "\n", "aa").get(random.nextInt(4));
      String pattern = text(random, 1 + random.nextInt(4));
      String whole = String.join(separator, strings);
      List<Long> expected =
          IntStream.range(0, whole.length())
              .filter(i -> whole.startsWith(pattern, i))
              .mapToObj(i -> (long) whole.codePointCount(0, i))
              .toList();
      JavaRDD<String> rdd = jsc().parallelize(strings, 1 + random.nextInt(14));
      assertThat(KmpText.offsets(rdd, separator, pattern).collect())
          .as("round %d", round)
          .isEqualTo(expected);
    }
  }

  @Test
  void anRddThatChangesIsAnError() {
    JavaRDD<String> changing =
        jsc().parallelize(List.of("a"), 1).map(a -> a.repeat(READINGS.incrementAndGet()));
    assertThatThrownBy(KmpText.offsets(changing, "", "a")::collect)
        .hasMessageContaining("cache it");
  }

  private static String text(Random random, int length) {
    return random
        .ints(length, 0, LETTERS.size())
        .mapToObj(LETTERS::get)
        .collect(Collectors.joining());
  }
}
