package dev.kmpscan.options;

/** How pattern files are read. */
public enum PatternFormat {
  LINES,
  CSV,
  JSONL,
  JSON,
  PARQUET,
  FASTA;

  /** Whether {@code --pattern-field} says where the patterns are. */
  boolean hasFields() {
    return this != LINES && this != FASTA;
  }

  /** What messages number the parts of such a file by. */
  public String unit() {
    return this == PARQUET ? "row" : "line";
  }
}
