package dev.kmpscan.diagnostic;

import java.io.Serializable;

/**
 * A problem that the user should know of, though the run goes on.
 *
 * @param subject the file or line that it is about
 * @param cause the problem and what to try. It does not mention the subject, so that warnings can
 *     be counted by cause
 * @param hidesMatches whether matches may be missing because of it
 * @param count how many subjects it stands for. Only the first is named
 */
public record Warning(String subject, String cause, boolean hidesMatches, long count)
    implements Serializable {
  /** The advice for data that only Spark's own readers decode. */
  public static final String SEE_TABLE_RECIPE =
      "use Spark's reader and the column functions: see \"Searching any table\" in docs/spark-api.md";

  public Warning(String subject, String cause, boolean hidesMatches) {
    this(subject, cause, hidesMatches, 1);
  }

  public static Warning hiding(String subject, String cause) {
    return new Warning(subject, cause, true);
  }

  public static Warning harmless(String subject, String cause) {
    return new Warning(subject, cause, false);
  }

  public Warning plus(Warning alike) {
    return new Warning(subject, cause, hidesMatches, count + alike.count);
  }
}
