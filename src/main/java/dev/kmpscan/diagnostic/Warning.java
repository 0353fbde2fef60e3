package dev.kmpscan.diagnostic;

import java.io.Serializable;

/**
 * Something that the user should know, though the run goes on.
 *
 * @param subject the file or line that it is about
 * @param cause with what to try; the same for every subject of a kind, so that those can be counted
 * @param hidesMatches whether matches may be missing because of it
 */
public record Warning(String subject, String cause, boolean hidesMatches) implements Serializable {
  public static Warning hiding(String subject, String cause) {
    return new Warning(subject, cause, true);
  }

  public static Warning harmless(String subject, String cause) {
    return new Warning(subject, cause, false);
  }
}
