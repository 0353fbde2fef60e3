package dev.kmpscan.result.collector;

import dev.kmpscan.result.Column;
import dev.kmpscan.result.Columns;
import java.util.List;
import java.util.Optional;

/** {@code -c} with {@code --archives}: the number of matches in each member that has any. */
record CountByMember() implements RowPerPart {
  @Override
  public Optional<List<Column>> ownColumns(Columns columns) {
    return Optional.of(columns.ofFile(Column.COUNT));
  }

  @Override
  public boolean countsMatches() {
    return true;
  }
}
