package dev.kmpscan.input;

/** Something that the cursor works out for a match only if it is asked to. */
public enum Detail {
  /** The line feeds before the match. */
  LINES,
  /** The characters before the match in its file. */
  CHARACTERS,
  /** The characters before and in the match, in a record's value. */
  POSITIONS,
  /** The id of the match's record. */
  IDS,
  /** The match is given once for each label of its pattern. */
  LABELS,
  /** The text of the match's line. */
  LINE_TEXT,
  /**
   * Where the match's record, or else its line, starts and ends: see {@link Extents}. No line or
   * record is then shared between splits.
   */
  EXTENT,

  /** Its text too. It needs {@link #EXTENT}. */
  WHOLE;

  @SuppressWarnings("EnumOrdinal") // The bits are never stored.
  public int bit() {
    return 1 << ordinal();
  }
}
