package dev.kmpscan.input.record.parquet;

import org.jspecify.annotations.Nullable;

/** The id that applies to the current value: that of its row, or of its element in a list. */
final class CurrentId {
  private @Nullable ColumnNode column;
  private @Nullable Object value;
  private @Nullable String text;

  /**
   * Takes the id from the column's current entry, or clears it if there is no column. Call it as a
   * row or an element starts, because the column moves on before later columns are searched.
   */
  void take(@Nullable ColumnNode ids) {
    column = ids;
    value = ids == null ? null : ids.value();
    text = null;
  }

  @Nullable String text() {
    if (text == null && column != null && value != null) {
      text = column.spell(value);
    }
    return text;
  }
}
