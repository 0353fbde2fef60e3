package dev.kmpscan.result.statistics;

import dev.kmpscan.input.Location;
import dev.kmpscan.result.FilePart;
import dev.kmpscan.result.SplitStart;
import dev.kmpscan.scan.Line;
import dev.kmpscan.scan.MatchCursor;
import dev.kmpscan.text.Ellipsis;
import java.io.Serializable;

/**
 * A match for the report, with the line around it. Every text is cut to a bounded length.
 *
 * @param line from 1, where the file has lines
 * @param position in a sequence, in bases from 0
 */
public record Sample(
    FilePart part,
    long offset,
    long line,
    String field,
    long position,
    boolean reverse,
    int pattern,
    String before,
    String match,
    String after)
    implements Serializable {
  /**
   * This is less than a {@link Line} keeps, so every line that was cut there gets an ellipsis here.
   */
  private static final int LONGEST = 120;

  private static final int LONGEST_NAME = 200;

  /** The part with its names cut. */
  static FilePart shortened(FilePart part) {
    String id = part.id();
    return new FilePart(
        part.path(),
        Ellipsis.tail(part.member(), LONGEST_NAME),
        part.record(),
        id == null ? null : Ellipsis.head(id, LONGEST_NAME));
  }

  public static Sample of(MatchCursor cursor) {
    Location at = cursor.location();
    Line line = cursor.line();
    return new Sample(
        shortened(FilePart.of(at)),
        at.offset,
        at.lineFeeds + 1,
        Ellipsis.head(at.field, LONGEST),
        at.position,
        cursor.isReverse(),
        cursor.pattern(),
        Ellipsis.tail(line.text().substring(0, line.from()), LONGEST),
        Ellipsis.head(cursor.match(), LONGEST),
        Ellipsis.head(line.text().substring(line.to()), LONGEST));
  }

  Sample after(SplitStart start) {
    return new Sample(
        part.after(start),
        offset + start.offset(),
        line + start.lineFeeds(),
        field,
        start.positionIn(part.record(), position),
        reverse,
        pattern,
        before,
        match,
        after);
  }
}
