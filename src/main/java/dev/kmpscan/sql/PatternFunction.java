package dev.kmpscan.sql;

import dev.kmpscan.options.Options;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.scan.Query;
import dev.kmpscan.scan.StreamSearch;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** A function of a text and a pattern. A task compiles a pattern again only when it changes. */
public final class PatternFunction
    implements UDF2<@Nullable String, @Nullable String, @Nullable Object> {
  private static final long serialVersionUID = 1;

  /** What the function gives. */
  public enum Answer {
    POSITIONS,
    COUNT,
    CONTAINS;

    public String sqlName() {
      return "kmp_" + name().toLowerCase(Locale.ROOT);
    }

    public UserDefinedFunction udf() {
      DataType type =
          switch (this) {
            case POSITIONS -> DataTypes.createArrayType(DataTypes.IntegerType, false);
            case COUNT -> DataTypes.IntegerType;
            case CONTAINS -> DataTypes.BooleanType;
          };
      return functions.udf(new PatternFunction(this), type).withName(sqlName());
    }
  }

  private record Compiled(String pattern, StreamSearch matcher) {}

  private final Answer answer;
  private transient volatile @Nullable Compiled last;

  PatternFunction(Answer answer) {
    this.answer = answer;
  }

  @Override
  public @Nullable Object call(@Nullable String text, @Nullable String pattern) {
    if (text == null || pattern == null) {
      return null;
    }
    List<Integer> positions = new ArrayList<>();
    int[] count = {0};
    if (!pattern.isEmpty() && pattern.length() <= text.length()) {
      matcherFor(pattern)
          .search(
              text.getBytes(StandardCharsets.UTF_8),
              answer == Answer.POSITIONS,
              match -> {
                count[0]++;
                return answer == Answer.POSITIONS
                    ? positions.add((int) match.location().characters)
                    : answer == Answer.COUNT;
              });
    }
    return switch (answer) {
      case POSITIONS -> positions;
      case COUNT -> count[0];
      case CONTAINS -> count[0] > 0;
    };
  }

  StreamSearch matcherFor(String pattern) {
    Compiled compiled = last;
    if (compiled == null || !compiled.pattern().equals(pattern)) {
      compiled =
          new Compiled(
              pattern,
              new StreamSearch(
                  new Query(new Patterns.Builder().addText(pattern).build(), Options.NONE)));
      last = compiled;
    }
    return compiled.matcher();
  }
}
