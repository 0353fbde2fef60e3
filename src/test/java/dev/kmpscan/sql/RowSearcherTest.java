package dev.kmpscan.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import java.util.Arrays;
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
import org.junit.jupiter.api.Timeout;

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
  void aSourceMayRefillTheSameStringsAndArrays() {
    PatternCache cache = new PatternCache(false);
    byte[] letter = new byte[1];
    UTF8String refilled = UTF8String.fromBytes(letter);
    Object[] many = Collections.nCopies(100, refilled).toArray();
    // The anonymous class stands for the array class of a table format.
    List<Object> arguments =
        List.of(
            refilled, new GenericArrayData(new Object[] {refilled}), new GenericArrayData(many) {});

    for (Object patterns : arguments) {
      for (String row : List.of("a", "a", "b", "a")) {
        letter[0] = (byte) row.charAt(0);
        assertThat(cache.get(patterns, EXACT).byKey()).containsExactly(string(row));
      }
    }
  }

  @Test
  void aSourceMayRefillTheOptions() {
    RowSearcher count = new RowSearcher(new Signature(Answer.COUNT, false, false));
    byte[] names = Bytes.utf8("word");
    UTF8String options = UTF8String.fromBytes(names);
    UTF8String pattern = string("a");

    assertThat(count.answer(string("aa"), pattern, options)).isEqualTo(0);
    Arrays.fill(names, (byte) ' ');
    assertThat(count.answer(string("aa"), pattern, options)).isEqualTo(2);
  }

  @Test
  @Timeout(10)
  void aLongConstantListIsNotComparedForEveryRow() {
    PatternCache cache = new PatternCache(false);
    ArrayData constant =
        list(IntStream.range(0, 20_000).mapToObj(Integer::toString).toArray(String[]::new));
    CompiledPatterns compiled = cache.get(constant, EXACT);

    assertThat(IntStream.range(0, 200_000).allMatch(row -> cache.get(constant, EXACT) == compiled))
        .isTrue();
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
