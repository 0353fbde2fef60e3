package dev.kmpscan.clean;

import dev.kmpscan.result.CleanTotals;
import dev.kmpscan.result.Drops;
import java.util.Iterator;

/** Steps through the drops of one file, and adds up its blocks' counts as it goes. */
final class DropCursor {
  private final Iterator<Drops> blocks;
  private long[] bounds = {};
  private int at;
  private CleanTotals totals = CleanTotals.NONE;

  DropCursor(Iterator<Drops> blocks) {
    this.blocks = blocks;
  }

  boolean hasDrop() {
    while (at == bounds.length && blocks.hasNext()) {
      Drops block = blocks.next();
      bounds = block.bounds();
      at = 0;
      totals = totals.plus(new CleanTotals(block.kept(), block.dropped()));
    }
    return at < bounds.length;
  }

  long start() {
    return bounds[at];
  }

  long end() {
    return bounds[at + 1];
  }

  void advance() {
    at += 2;
  }

  /** That of the whole file, once there is no drop left. */
  CleanTotals totals() {
    return totals;
  }
}
