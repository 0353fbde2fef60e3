package dev.kmpscan.result.collector;

import dev.kmpscan.result.RowBlock;

/** {@code --count-by pattern}: the number of matches of each pattern, zeros included. */
final class CountByPattern extends PatternCounter {
  private static final long serialVersionUID = 1;

  @Override
  void writeRows(Totals totals, RowBlock.Writer rows) {
    totals.byPattern().writeTo(rows);
  }
}
