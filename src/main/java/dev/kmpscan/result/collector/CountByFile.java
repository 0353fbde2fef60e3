package dev.kmpscan.result.collector;

import dev.kmpscan.result.Column;
import dev.kmpscan.result.Columns;
import java.util.List;
import java.util.Optional;

/** {@code -c}: the number of matches in each file that has any. */
record CountByFile() implements RowPerFile {
  @Override
  public Optional<List<Column>> ownColumns(Columns columns) {
    return Optional.of(columns.ofFile(Column.COUNT));
  }

  @Override
  public Next afterMatch() {
    return Next.MATCH;
  }

  @Override
  public boolean looksAtMatches() {
    return false;
  }

  @Override
  public boolean countsMatches() {
    return true;
  }
}
