package dev.kmpscan.together;

/** The values of {@code --records}. */
enum Records {
  NONE,
  JSONL,
  JSON,
  PARQUET,
  FASTA,
  FASTQ;

  boolean areSequences() {
    return this == FASTA || this == FASTQ;
  }

  /** Whether {@code --since} reports only the new matches of a file that has grown. */
  boolean resume() {
    return this != JSON && this != PARQUET;
  }
}
