package dev.kmpscan.api;

import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.sql.Answer;
import dev.kmpscan.sql.PatternFunction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Functions that search string and binary columns, for use from Java. SQL gets the same functions
 * from {@link KmpCatalog}, without any code. Positions count code points from 0, or bytes in a
 * binary, and overlapping matches count. A NULL argument gives NULL, and an empty pattern matches
 * nothing.
 */
public final class KmpFunctions {

  private KmpFunctions() {}

  /** Every position of the pattern in the text, as an array of integers. */
  public static Column positions(Column text, Column pattern) {
    return PatternFunction.udf(Answer.POSITIONS).apply(text, pattern);
  }

  /** The number of times that the pattern occurs in the text. */
  public static Column count(Column text, Column pattern) {
    return PatternFunction.udf(Answer.COUNT).apply(text, pattern);
  }

  /** Whether the pattern occurs in the text. */
  public static Column contains(Column text, Column pattern) {
    return PatternFunction.udf(Answer.CONTAINS).apply(text, pattern);
  }

  /**
   * Registers the SQL functions {@code kmp_positions}, {@code kmp_count} and {@code kmp_contains}.
   */
  public static void register(SparkSession spark) {
    for (Answer answer : List.of(Answer.POSITIONS, Answer.COUNT, Answer.CONTAINS)) {
      spark.udf().register(PatternFunction.name(answer), PatternFunction.udf(answer));
    }
  }

  /**
   * Returns a function that finds all matches of the patterns in a text, as an array of {@code
   * (position, pattern)}. The patterns are compiled and broadcast once. To call the function from
   * SQL, pass it to {@code spark.udf().register}.
   */
  public static UserDefinedFunction matches(
      SparkSession spark, Collection<String> patterns, KmpMatcher.Option... options) {
    List<String> live = patterns.stream().filter(pattern -> !pattern.isEmpty()).toList();
    Broadcast<KmpMatcher> matcher =
        live.isEmpty()
            ? null
            : new JavaSparkContext(spark.sparkContext()).broadcast(KmpMatcher.of(live, options));
    UDF1<@Nullable Object, @Nullable List<Row>> function =
        text -> text == null ? null : matcher == null ? List.of() : matches(matcher.value(), text);
    return functions
        .udf(function, Answer.MATCHES.type(DataTypes.StringType))
        .withName(PatternFunction.name(Answer.MATCHES));
  }

  private static List<Row> matches(KmpMatcher matcher, Object text) {
    boolean isBinary = text instanceof byte[];
    Patterns patterns = matcher.search().query().patterns();
    List<Row> found = new ArrayList<>();
    matcher
        .search()
        .search(
            PatternFunction.bytes(text),
            !isBinary,
            match ->
                found.add(
                    RowFactory.create(
                        (int) (isBinary ? match.location().offset : match.location().characters),
                        patterns.text(match.pattern()))));
    return found;
  }
}
