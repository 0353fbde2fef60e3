package dev.kmpscan.input.record.stream;

import java.io.IOException;

/**
 * A record that breaks its format's rules or one of our limits. A failure to read the file is never
 * one of these.
 */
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

  /**
   * There is no stack trace, because a file may have millions of these and the trace would not
   * help.
   */
  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }
}
