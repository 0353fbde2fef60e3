package dev.kmpscan.input;

import dev.kmpscan.input.record.Observations;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a split, or a run of splits, has counted for those after it. The counts of a file's first
 * split include what an earlier run had counted.
 *
 * @param reached the counts up to where the next split takes over. Every match that ends by its
 *     offset has been reported; a split that lies inside one record knows no such offset, and gives
 *     0
 * @param resume the last place at which a later run can take the file up, if there is one
 * @param lastId the id of the last record, if a later split may continue that record
 * @param lastPositions how many positions of the last record lie in these splits
 */
public record ContentCounts(
    ResumePoint reached,
    @Nullable ResumePoint resume,
    @Nullable String lastId,
    long lastPositions,
    Observations observations)
    implements Serializable {
  public static final ContentCounts NONE = of(ResumePoint.START, null, Observations.NONE);

  /** For a reader whose records, if it has any, never span splits. */
  public static ContentCounts of(
      ResumePoint reached, @Nullable ResumePoint resume, Observations observations) {
    return new ContentCounts(reached, resume, null, 0, observations);
  }

  /** The same with offsets in the file, for a range whose content starts at {@code offset}. */
  public ContentCounts movedBy(long offset) {
    ResumePoint moved = reached.offset() == 0 ? reached : reached.at(offset + reached.offset());
    return new ContentCounts(moved, resume, lastId, lastPositions, observations);
  }

  /** The counts of these splits and the next one together. */
  public ContentCounts then(ContentCounts next) {
    boolean beginsRecord = next.reached.records() > 0;
    return new ContentCounts(
        reached.then(next.reached).at(Math.max(reached.offset(), next.reached.offset())),
        next.resume == null ? resume : reached.then(next.resume),
        beginsRecord ? next.lastId : lastId,
        (beginsRecord ? 0 : lastPositions) + next.lastPositions,
        observations.and(next.observations));
  }
}
