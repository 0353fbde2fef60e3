package dev.kmpscan.result.collector;

import dev.kmpscan.result.Column;
import dev.kmpscan.result.Columns;
import java.util.List;
import java.util.Optional;

/** {@code -l}: the files that have a match. Each is read only up to its first. */
record FileList() implements RowPerFile {
  @Override
  public Optional<List<Column>> ownColumns(Columns columns) {
    return Optional.of(columns.ofFile());
  }

  @Override
  public Next afterMatch() {
    return Next.FILE;
  }

  @Override
  public boolean mayStopEarly(boolean hasLimit) {
    return true;
  }
}
