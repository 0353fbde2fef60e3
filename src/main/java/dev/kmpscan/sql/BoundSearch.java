package dev.kmpscan.sql;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.catalog.functions.ScalarFunction;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * One call of a column function, with the types of its arguments known. Spark casts texts and
 * patterns to strings first, except where {@link CatalogFunction} asks for the text as a binary.
 */
public sealed class BoundSearch implements ScalarFunction<Object> permits InlinedSearch {
  private static final long serialVersionUID = 1;

  private final Signature signature;
  private final DataType[] inputTypes;
  private transient @Nullable RowSearcher kept;

  BoundSearch(Signature signature, List<DataType> inputTypes) {
    this.signature = signature;
    this.inputTypes = inputTypes.toArray(new DataType[0]);
  }

  @Override
  public String name() {
    return signature.answer().sqlName();
  }

  @Override
  public String canonicalName() {
    return "dev.kmpscan." + signature;
  }

  @Override
  public DataType[] inputTypes() {
    return inputTypes.clone();
  }

  @Override
  public DataType resultType() {
    return signature
        .answer()
        .type(signature.binaryPatterns() ? DataTypes.BinaryType : DataTypes.StringType);
  }

  @Override
  public @Nullable Object produceResult(InternalRow row) {
    if (row.anyNull()) {
      return null;
    }
    return answer(
        inputTypes[0] instanceof BinaryType
            ? UTF8String.fromBytes(row.getBinary(0))
            : row.getUTF8String(0),
        inputTypes[1] instanceof ArrayType ? row.getArray(1) : row.getUTF8String(1),
        inputTypes.length == 2 ? UTF8String.EMPTY_UTF8 : row.getUTF8String(2));
  }

  /**
   * Spark needs equality to match a call in {@code SELECT} with the same call in {@code GROUP BY}.
   */
  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof BoundSearch that
        && signature.equals(that.signature)
        && Arrays.equals(inputTypes, that.inputTypes);
  }

  @Override
  public final int hashCode() {
    return name().hashCode();
  }

  /** Spark shows this in query plans, and in some default column names. */
  @Override
  public String toString() {
    return "kmp." + name();
  }

  final @Nullable Object answer(
      @Nullable UTF8String text, @Nullable Object patterns, @Nullable UTF8String options) {
    if (text == null || patterns == null || options == null) {
      return null;
    }
    RowSearcher searcher = kept;
    return (searcher != null && searcher.isOfThisThread() ? searcher : newSearcher())
        .answer(text, patterns, options);
  }

  /**
   * This is a separate method so that the code run for each row stays small enough for the JIT to
   * inline.
   */
  private RowSearcher newSearcher() {
    RowSearcher searcher = new RowSearcher(signature);
    kept = searcher;
    return searcher;
  }
}
