package dev.kmpscan.options;

import java.io.Serializable;

/** A pattern, or a file of them, as a user gives it. */
public record PatternSource(Kind kind, String value) implements Serializable {
  /** What the value is. */
  public enum Kind {
    TEXT,
    HEX,
    FILE
  }
}
