package dev.kmpscan.sql;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A function of a text and one pattern, as a Java UDF. Spark does not cast the arguments of such a
 * UDF, so this class converts them.
 */
public final class PatternFunction
    implements UDF2<@Nullable Object, @Nullable Object, @Nullable Object> {
  private static final long serialVersionUID = 1;

  private final BoundSearch ofStrings;
  private final BoundSearch ofBinaries;

  private PatternFunction(Answer answer) {
    List<DataType> strings = List.of(DataTypes.StringType, DataTypes.StringType);
    this.ofStrings = new BoundSearch(new Signature(answer, false, false), strings);
    this.ofBinaries = new BoundSearch(new Signature(answer, true, false), strings);
  }

  public static UserDefinedFunction udf(Answer answer) {
    return functions
        .udf(new PatternFunction(answer), answer.type(DataTypes.StringType))
        .withName(name(answer));
  }

  public static String name(Answer answer) {
    return "kmp_" + answer.sqlName();
  }

  /** The bytes that casting the argument to a string would give. */
  public static byte[] bytes(Object value) {
    if (value instanceof byte[] bytes) {
      return bytes;
    }
    if (value instanceof String
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof LocalDate
        || value instanceof java.sql.Date) {
      String text = value instanceof BigDecimal number ? number.toPlainString() : value.toString();
      return text.getBytes(StandardCharsets.UTF_8);
    }
    throw new IllegalArgumentException(
        "kmp's functions cannot search a "
            + value.getClass().getSimpleName()
            + ": cast it to a string");
  }

  @Override
  public @Nullable Object call(@Nullable Object text, @Nullable Object pattern) {
    if (text == null || pattern == null) {
      return null;
    }
    BoundSearch search = text instanceof byte[] ? ofBinaries : ofStrings;
    Object answer =
        search.answer(
            UTF8String.fromBytes(bytes(text)),
            UTF8String.fromBytes(bytes(pattern)),
            UTF8String.EMPTY_UTF8);
    return answer instanceof ArrayData positions ? positions.toIntArray() : answer;
  }
}
