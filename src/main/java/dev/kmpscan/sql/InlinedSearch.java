package dev.kmpscan.sql;

import java.util.List;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A function call that Spark's generated code makes directly. Spark finds the {@code invoke}
 * methods by reflection.
 */
public final class InlinedSearch extends BoundSearch {
  private static final long serialVersionUID = 1;

  InlinedSearch(Signature signature, List<DataType> inputTypes) {
    super(signature, inputTypes);
  }

  public @Nullable Object invoke(@Nullable UTF8String text, @Nullable UTF8String pattern) {
    return answer(text, pattern, UTF8String.EMPTY_UTF8);
  }

  public @Nullable Object invoke(
      @Nullable UTF8String text, @Nullable UTF8String pattern, @Nullable UTF8String options) {
    return answer(text, pattern, options);
  }

  public @Nullable Object invoke(byte @Nullable [] text, @Nullable UTF8String pattern) {
    return answer(UTF8String.fromBytes(text), pattern, UTF8String.EMPTY_UTF8);
  }

  public @Nullable Object invoke(
      byte @Nullable [] text, @Nullable UTF8String pattern, @Nullable UTF8String options) {
    return answer(UTF8String.fromBytes(text), pattern, options);
  }

  public @Nullable Object invoke(@Nullable UTF8String text, @Nullable ArrayData patterns) {
    return answer(text, patterns, UTF8String.EMPTY_UTF8);
  }

  public @Nullable Object invoke(
      @Nullable UTF8String text, @Nullable ArrayData patterns, @Nullable UTF8String options) {
    return answer(text, patterns, options);
  }

  public @Nullable Object invoke(byte @Nullable [] text, @Nullable ArrayData patterns) {
    return answer(UTF8String.fromBytes(text), patterns, UTF8String.EMPTY_UTF8);
  }

  public @Nullable Object invoke(
      byte @Nullable [] text, @Nullable ArrayData patterns, @Nullable UTF8String options) {
    return answer(UTF8String.fromBytes(text), patterns, options);
  }
}
