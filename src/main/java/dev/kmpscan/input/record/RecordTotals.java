package dev.kmpscan.input.record;

import dev.kmpscan.input.ResumePoint;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a split, or a run of splits, leaves for those after it and for the driver.
 *
 * @param reached every match that ends by its offset has been reported. A split that lies inside
 *     one line knows no such offset, and gives 0
 * @param records those that start in it, malformed ones too. Like the counts in {@code reached},
 *     those of a first split include what an earlier run had counted
 * @param lastId the id of the last of them, if a later split may continue that record
 * @param lastPositions the bases of the last record that lie in it
 * @param boundary the last place in it where a later run can start
 */
public record RecordTotals(
    ResumePoint reached,
    long records,
    @Nullable String lastId,
    long lastPositions,
    @Nullable RecordBoundary boundary,
    Observations observations)
    implements Serializable {
  public static final RecordTotals NONE =
      new RecordTotals(ResumePoint.START, 0, null, 0, null, Observations.NONE);

  /** For decompressed content that starts at {@code offset}. No run can be resumed inside it. */
  public RecordTotals decompressedAt(long offset) {
    long end = reached.offset() == 0 ? 0 : offset + reached.offset();
    return new RecordTotals(
        new ResumePoint(end, reached.lineFeeds(), reached.characters()),
        records,
        lastId,
        lastPositions,
        null,
        observations);
  }

  /** For an archive's member, whose places are its own. */
  public RecordTotals withoutPlaces() {
    return new RecordTotals(ResumePoint.START, 0, null, 0, null, observations);
  }

  /** The totals of this split and the next together. */
  public RecordTotals then(RecordTotals next) {
    ResumePoint sums = reached.then(next.reached);
    boolean continues = next.records == 0;
    return new RecordTotals(
        new ResumePoint(
            Math.max(reached.offset(), sums.offset()), sums.lineFeeds(), sums.characters()),
        records + next.records,
        continues ? lastId : next.lastId,
        (continues ? lastPositions : 0) + next.lastPositions,
        next.boundary == null
            ? boundary
            : new RecordBoundary(
                reached.then(next.boundary.point()), records + next.boundary.records()),
        observations.and(next.observations));
  }
}
