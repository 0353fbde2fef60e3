package dev.kmpscan.options;

/** How pattern files are read. */
public enum PatternFormat {
  LINES,
  CSV,
  JSONL,
  FASTA
}
