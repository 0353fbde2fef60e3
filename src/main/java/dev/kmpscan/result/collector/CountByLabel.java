package dev.kmpscan.result.collector;

import dev.kmpscan.result.RowBlock;

/** {@code --count-by label}: the number of matches under each label, zeros included. */
final class CountByLabel extends PatternCounter {
  private static final long serialVersionUID = 1;

  @Override
  void writeRows(Totals totals, RowBlock.Writer rows) {
    totals.byLabel().writeTo(rows);
  }
}
