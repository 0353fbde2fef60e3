package dev.kmpscan.input.record;

import dev.kmpscan.input.ResumePoint;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The totals of one split, or of consecutive splits. From them the driver works out record numbers
 * and positions in later splits, and where a later run can resume.
 *
 * @param reached the point up to which all matches have been reported. Its offset is 0 for a split
 *     that lies wholly inside one line
 * @param records the number of records that start in the split, including malformed ones. For a
 *     file's first split, this and the counts in {@code reached} include what an earlier run
 *     counted
 * @param lastId the id of the last of those records, if a later split may continue that record
 * @param lastPositions the number of the last record's bases that lie in the split
 * @param boundary the last place in the split where a later run can start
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

  /**
   * These totals for decompressed content that starts at {@code offset}. They have no boundary,
   * because a run cannot resume in the middle of compressed data.
   */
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

  /**
   * These totals for a member of an archive, whose offsets and record numbers mean nothing in the
   * archive itself.
   */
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
