package dev.kmpscan.clean;

import dev.kmpscan.result.Drops;
import dev.kmpscan.result.Tally;
import java.util.Iterator;

/** Steps through the drops of one file, and adds up its blocks' counts as it goes. */
final class DropCursor {
  private final Iterator<Drops> blocks;
  private long[] bounds = {};
  private int at;
  private Tally tally = Tally.NONE;

  DropCursor(Iterator<Drops> blocks) {
    this.blocks = blocks;
  }

  boolean hasDrop() {
    while (at == bounds.length && blocks.hasNext()) {
      Drops block = blocks.next();
      bounds = block.bounds();
      at = 0;
      tally = tally.plus(new Tally(block.kept(), block.dropped()));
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
  Tally tally() {
    return tally;
  }
}
