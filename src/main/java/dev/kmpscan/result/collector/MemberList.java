package dev.kmpscan.result.collector;

import dev.kmpscan.result.Column;
import dev.kmpscan.result.Columns;
import java.util.List;
import java.util.Optional;

/**
 * {@code -l} with {@code --archives}: the members that have a match. Each is read only that far.
 */
record MemberList() implements RowPerPart {
  @Override
  public Optional<List<Column>> ownColumns(Columns columns) {
    return Optional.of(columns.ofFile());
  }

  @Override
  public Next afterMatch() {
    return Next.MEMBER;
  }

  @Override
  public boolean mayStopEarly(boolean hasLimit) {
    return true;
  }
}
