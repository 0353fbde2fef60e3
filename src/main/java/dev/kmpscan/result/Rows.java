package dev.kmpscan.result;

import dev.kmpscan.scan.Line;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/** A cursor over some rows of a result. It makes no object per row. */
public interface Rows {
  boolean next();

  long number(Column column);

  /** The value of a column of type {@code DOUBLE}, whose bits are its {@link #number}. */
  default double fraction(Column column) {
    return Double.longBitsToDouble(number(column));
  }

  /** An unchanged value is the same object from row to row, so writers can reuse their work. */
  String text(Column column);

  /** The value of a column that is a list. */
  default List<String> texts(Column column) {
    throw new IllegalArgumentException("these rows have no " + column);
  }

  /**
   * Whether the value is null, which it can be only if {@link Column#isNullable}. Its text is then
   * empty.
   */
  default boolean isNull(Column column) {
    return false;
  }

  /** The column {@code line_text}, with the place of the match in it. */
  default Line line() {
    return new Line(text(Column.LINE_TEXT), 0, 0);
  }

  /** Steps through the rows, making a value of each when it is asked for. */
  default <T> Iterator<T> each(Function<Rows, T> reader) {
    return Generator.iterator(() -> next() ? reader.apply(this) : null);
  }
}
