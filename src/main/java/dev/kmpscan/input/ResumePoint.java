package dev.kmpscan.input;

import java.io.Serializable;

/**
 * A place in a file's content before which every match has been decided, with the line feeds,
 * characters and records up to there. A count that was not made is {@link #UNCOUNTED}.
 */
public record ResumePoint(long offset, long lineFeeds, long characters, long records)
    implements Serializable {
  public static final long UNCOUNTED = -1;
  public static final ResumePoint START = new ResumePoint(0, 0, 0);

  public ResumePoint(long offset, long lineFeeds, long characters) {
    this(offset, lineFeeds, characters, 0);
  }

  public ResumePoint at(long otherOffset) {
    return new ResumePoint(otherOffset, lineFeeds, characters, records);
  }

  public ResumePoint afterRecords(long count) {
    return new ResumePoint(offset, lineFeeds, characters, count);
  }

  /** Moves on to {@code next}, whose counts are those since this place. */
  public ResumePoint then(ResumePoint next) {
    return new ResumePoint(
        next.offset,
        sum(lineFeeds, next.lineFeeds),
        sum(characters, next.characters),
        records + next.records);
  }

  private static long sum(long before, long more) {
    return before == UNCOUNTED || more == UNCOUNTED ? UNCOUNTED : before + more;
  }
}
