package dev.kmpscan.result;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What lies before a split. A task counts from the start of its split, and these sums make its
 * positions global. A task calls the record that an earlier split began record 0, and only this
 * class resolves that.
 *
 * @param content the content bytes of the corpus before the split
 * @param offset what its offsets lack. That is 0 except in a range of a compressed file
 * @param lastId the id of the last record before the split
 * @param lastPositions how many positions of that record lie before the split
 */
public record SplitStart(
    long content,
    long offset,
    long lineFeeds,
    long characters,
    long records,
    @Nullable String lastId,
    long lastPositions)
    implements Serializable {
  public static final SplitStart ZERO = new SplitStart(0, 0, 0, 0, 0, null, 0);

  /** The id of a record, from the number and the id that the task gave it. */
  public @Nullable String idOf(long record, @Nullable String id) {
    return record == 0 ? lastId : id;
  }

  /** A position in a record, from the record's number and the position as the task gave them. */
  public long positionIn(long record, long position) {
    return record == 0 ? lastPositions + position : position;
  }
}
