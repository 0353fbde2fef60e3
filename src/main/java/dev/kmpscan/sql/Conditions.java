package dev.kmpscan.sql;

import dev.kmpscan.result.Column;
import dev.kmpscan.result.Rows;
import dev.kmpscan.store.PathNames;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualNullSafe;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.IsNotNull;
import org.apache.spark.sql.sources.IsNull;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Not;
import org.apache.spark.sql.sources.Or;
import org.apache.spark.sql.sources.StringContains;
import org.apache.spark.sql.sources.StringEndsWith;
import org.apache.spark.sql.sources.StringStartsWith;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the filters that Spark pushes down. In SQL a comparison with NULL is neither true nor
 * false, so NOT cannot simply negate a result. Instead each filter is compiled into a test for one
 * outcome, true or false, and NOT compiles its operand for the opposite outcome.
 */
final class Conditions {
  /** Stands for a value that is not known yet, and so may give either outcome. */
  private static final Object ANY = new Object();

  /** Tests whether a filter has the outcome that it was compiled for, given a row's values. */
  interface Condition extends Serializable {
    boolean test(Function<Column, @Nullable Object> row);

    default boolean holdsFor(Rows row) {
      return test(column -> SqlRows.value(row, column));
    }

    /** Whether it could hold for some row of this file. */
    default boolean mayHoldIn(String path) {
      return test(column -> column == Column.PATH ? path : ANY);
    }
  }

  private interface ValueTest extends Predicate<Object>, Serializable {}

  private Conditions() {}

  static boolean covers(Filter filter) {
    return compile(filter, true) != null;
  }

  /** The condition that all the filters are true. Each must be {@linkplain #covers covered}. */
  static Condition all(List<Filter> filters) {
    Condition all = row -> true;
    for (Filter filter : filters) {
      all = Objects.requireNonNull(join(all, compile(filter, true), true));
    }
    return all;
  }

  private static @Nullable Condition compile(Filter filter, boolean outcome) {
    if (filter instanceof Not not) {
      return compile(not.child(), !outcome);
    } else if (filter instanceof And and) {
      return join(compile(and.left(), outcome), compile(and.right(), outcome), outcome);
    } else if (filter instanceof Or or) {
      return join(compile(or.left(), outcome), compile(or.right(), outcome), !outcome);
    }
    ValueTest test = testOf(filter);
    if (test == null) {
      return null;
    }
    Column column = Column.withLabel(filter.references()[0]);
    if (column.type() == Column.Type.TEXT_LIST || column.type() == Column.Type.DOUBLE) {
      return null;
    }
    boolean nullIsFalse = filter instanceof IsNotNull || filter instanceof EqualNullSafe;
    boolean ofNull = outcome ? filter instanceof IsNull : nullIsFalse;
    return row -> {
      Object value = row.apply(column);
      return value == null ? ofNull : value == ANY || test.test(value) == outcome;
    };
  }

  private static @Nullable Condition join(
      @Nullable Condition left, @Nullable Condition right, boolean needsBoth) {
    if (left == null || right == null) {
      return null;
    }
    return needsBoth
        ? row -> left.test(row) && right.test(row)
        : row -> left.test(row) || right.test(row);
  }

  /**
   * The test that a filter on one column applies to non-NULL values, or null if the filter is not
   * supported.
   */
  private static @Nullable ValueTest testOf(Filter filter) {
    if (filter instanceof IsNull || filter instanceof IsNotNull) {
      boolean outcome = filter instanceof IsNotNull;
      return value -> outcome;
    } else if (filter instanceof EqualTo equal) {
      return among(equal.value());
    } else if (filter instanceof EqualNullSafe equal) {
      return among(equal.value());
    } else if (filter instanceof In in) {
      return among(in.values());
    } else if (filter instanceof LessThan less) {
      return ordered(less.value(), -1, -1);
    } else if (filter instanceof LessThanOrEqual less) {
      return ordered(less.value(), -1, 0);
    } else if (filter instanceof GreaterThan greater) {
      return ordered(greater.value(), 1, 1);
    } else if (filter instanceof GreaterThanOrEqual greater) {
      return ordered(greater.value(), 0, 1);
    } else if (filter instanceof StringStartsWith like) {
      return value -> ((String) value).startsWith(like.value());
    } else if (filter instanceof StringEndsWith like) {
      return value -> ((String) value).endsWith(like.value());
    } else if (filter instanceof StringContains like) {
      return value -> ((String) value).contains(like.value());
    }
    return null;
  }

  /**
   * Spark has already cast the constants to the column's type. If one of them is NULL, this returns
   * null, which leaves the filter to Spark.
   */
  private static @Nullable ValueTest among(@Nullable Object... constants) {
    Set<@Nullable Object> set = new HashSet<>(Arrays.asList(constants));
    return set.contains(null) ? null : set::contains;
  }

  /**
   * Tests that comparing a value with {@code bound} gives a sign from {@code lowest} to {@code
   * highest}.
   */
  private static @Nullable ValueTest ordered(@Nullable Object bound, int lowest, int highest) {
    if (bound == null) {
      return null;
    }
    return value -> {
      int sign =
          bound instanceof String text
              ? Integer.signum(PathNames.compare((String) value, text))
              : Long.compare(((Number) value).longValue(), ((Number) bound).longValue());
      return sign >= lowest && sign <= highest;
    };
  }
}
