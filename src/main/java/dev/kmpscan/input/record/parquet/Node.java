package dev.kmpscan.input.record.parquet;

import dev.kmpscan.input.record.FieldSelector;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A part of the schema that steps through its values in one row after another, in the order in
 * which JSON would have them. Nulls need no case of their own: where a struct is null or a list is
 * empty, each column below still has exactly one entry, which holds no value.
 */
interface Node {
  /** Starts on the next occurrence, whose path has this selector. */
  void begin(FieldSelector selector);

  /** The next value to search, or null once all the columns have moved past this occurrence. */
  @Nullable ByteBuffer next();

  /**
   * Any one column below this node. Their repetition levels all agree on where an enclosing list
   * continues.
   */
  ColumnNode anyColumn();

  /** Appends the path from here down to the current value. */
  void appendPath(StringBuilder path);
}
