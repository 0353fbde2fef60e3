package dev.kmpscan.result.collector;

import dev.kmpscan.result.Column;
import dev.kmpscan.result.Columns;
import dev.kmpscan.result.NamedCounts;
import java.util.List;
import java.util.Optional;

/** {@code --count-by pattern}: the number of matches of each pattern, zeros included. */
final class CountByPattern extends PatternCounter {
  private static final long serialVersionUID = 1;

  @Override
  public Optional<List<Column>> ownColumns(Columns columns) {
    return Optional.of(List.of(Column.PATTERN, Column.COUNT));
  }

  @Override
  Optional<NamedCounts> rowsOf(Totals totals) {
    return Optional.of(totals.byPattern());
  }
}
