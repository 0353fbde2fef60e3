package dev.kmpscan.input.record.stream;

import java.io.IOException;

/** Content that is not what its format says, or is past a limit, as opposed to a read fault. */
final class MalformedRecord extends IOException {
  private static final long serialVersionUID = 1;

  private final long lineFeeds;
  private final String reason;

  MalformedRecord(long lineFeeds, String reason) {
    super(reason);
    this.lineFeeds = lineFeeds;
    this.reason = reason;
  }

  long lineFeeds() {
    return lineFeeds;
  }

  String reason() {
    return reason;
  }

  /** A file may have millions of these, and the place in the parser tells nothing. */
  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }
}
