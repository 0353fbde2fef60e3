package dev.kmpscan.result.collector;

import dev.kmpscan.result.Column;
import dev.kmpscan.result.Columns;
import java.util.List;
import java.util.Optional;

/** {@code --count-by record}: the number of matches in each record that has any. */
record CountByRecord() implements RowPerPart {
  @Override
  public Optional<List<Column>> ownColumns(Columns columns) {
    return Optional.of(columns.ofFile(Column.RECORD, Column.ID, Column.COUNT));
  }

  @Override
  public boolean isByRecord() {
    return true;
  }

  @Override
  public boolean countsMatches() {
    return true;
  }
}
