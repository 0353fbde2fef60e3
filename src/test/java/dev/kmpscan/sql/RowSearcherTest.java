package dev.kmpscan.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.junit.jupiter.api.Test;

/** The column functions' insides, on Spark's types but without a Spark. */
class RowSearcherTest {
  private static final UTF8String EXACT = UTF8String.EMPTY_UTF8;
  private static final UTF8String WORD = UTF8String.fromString("word");

  @Test
  void aTextMayLieAnywhereInAnyKindOfMemory() {
    byte[] around = Bytes.utf8("abéabéabab");
    long[] page = new long[2];
    Platform.copyMemory(
        around, Platform.BYTE_ARRAY_OFFSET, page, Platform.LONG_ARRAY_OFFSET, around.length);
    InlinedSearch positions =
        new InlinedSearch(
            new Signature(Answer.POSITIONS, false, false),
            Collections.nCopies(3, DataTypes.StringType));

    for (UTF8String text :
        List.of(
            UTF8String.fromBytes(around, 1, 10),
            UTF8String.fromAddress(page, Platform.LONG_ARRAY_OFFSET + 1, 10))) {
      for (String options : List.of("", "ignoreCase")) {
        Object found = positions.invoke(text, string("ab"), string(options));
        assertThat(((ArrayData) found).toIntArray()).containsExactly(2, 5);
      }
    }
  }

  @Test
  void equalPatternsAreCompiledOnce() {
    PatternCache cache = new PatternCache(false);
    CompiledPatterns one = cache.get(string("a"), EXACT);
    assertThat(cache.get(string("a"), EXACT)).isSameAs(one);

    CompiledPatterns list = cache.get(list("a", "b"), EXACT);
    CompiledPatterns words = cache.get(list("a", "b"), WORD);
    assertThat(words).isNotSameAs(list);
    assertThat(cache.get(list("a", "b"), EXACT)).isSameAs(list);
    assertThat(cache.get(list("a", "b"), WORD)).isSameAs(words);
  }

  @Test
  void everNewPatternsDoNotPileUp() {
    PatternCache cache = new PatternCache(false);
    CompiledPatterns first = cache.get(list("first"), EXACT);
    for (int row = 0; row < 200; row++) {
      cache.get(list("row " + row), EXACT);
    }

    assertThat(cache.get(list("first"), EXACT)).isNotSameAs(first);
  }

  @Test
  void threadsMayShareAFunction() {
    BoundSearch count =
        new BoundSearch(
            new Signature(Answer.COUNT, false, false),
            Collections.nCopies(2, DataTypes.StringType));
    UTF8String text = string("a".repeat(50));

    assertThat(
            IntStream.range(0, 200_000)
                .parallel()
                .filter(
                    row -> {
                      Object[] arguments = {text, string("a".repeat(1 + row % 50))};
                      return !count
                          .produceResult(new GenericInternalRow(arguments))
                          .equals(50 - row % 50);
                    })
                .count())
        .isZero();
  }

  private static UTF8String string(String text) {
    return UTF8String.fromString(text);
  }

  private static ArrayData list(String... patterns) {
    return new GenericArrayData(Stream.of(patterns).map(UTF8String::fromString).toArray());
  }
}
