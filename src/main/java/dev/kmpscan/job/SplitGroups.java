package dev.kmpscan.job;

import dev.kmpscan.input.Location;
import dev.kmpscan.input.Split;
import dev.kmpscan.result.Group;
import dev.kmpscan.result.PartitionStart;
import dev.kmpscan.result.RowBlock;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a split's matches into a row for each record or member. One may span splits, so the
 * groups at a split's inner ends go to the driver, whose {@link Merger} finishes them.
 */
final class SplitGroups {
  /** What the driver learns. {@code rows} counts the groups in between, which are in blocks. */
  record Ends(@Nullable Group leading, long rows, @Nullable Group trailing)
      implements Serializable {
    static final Ends NONE = new Ends(null, 0, null);
  }

  private final RowBlock.Writer blocks;
  private final boolean byRecord;
  private boolean holdsLeading;
  private @Nullable Group leading;
  private @Nullable Group open;
  private long count;
  private long rows;

  SplitGroups(Split split, RowBlock.Writer blocks, boolean byRecord) {
    this.blocks = blocks;
    this.byRecord = byRecord;
    this.holdsLeading = !split.isFirst();
  }

  /** Says whether that finished a row. */
  boolean add(Location match) {
    long record = byRecord ? match.record : 0;
    long before = rows;
    if (open == null || open.record() != record || !open.member().equals(match.member)) {
      close();
      open = new Group(match.member, record, match.id, 0);
    }
    count++;
    return rows > before;
  }

  Ends finish(boolean endsFile) {
    if (endsFile || holdsLeading) {
      close();
    }
    return new Ends(leading, rows, open == null ? null : open.plus(count));
  }

  private void close() {
    if (open != null && holdsLeading) {
      leading = open.plus(count);
      holdsLeading = false;
    } else if (open != null) {
      blocks.add(open.plus(count));
      rows++;
    }
    open = null;
    count = 0;
  }

  /** Joins the ends of a file's splits, on the driver. */
  static final class Merger {
    private @Nullable Group pending;

    /** The rows that this split's ends finish. They come before its own. */
    List<Group> add(Ends ends, PartitionStart.InFile start, boolean endsFile) {
      List<Group> finished = new ArrayList<>();
      if (ends.leading() != null) {
        Group next = ends.leading().after(start);
        if (pending != null && pending.isSameAs(next)) {
          next = pending.plus(next.count());
        } else if (pending != null) {
          finished.add(pending);
        }
        pending = next;
      }
      if (endsFile || ends.rows() > 0 || ends.trailing() != null) {
        Stream.ofNullable(pending).forEach(finished::add);
        pending = ends.trailing() == null ? null : ends.trailing().after(start);
      }
      return finished;
    }
  }
}
