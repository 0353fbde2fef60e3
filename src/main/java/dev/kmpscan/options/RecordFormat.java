package dev.kmpscan.options;

/** The formats whose values can be searched. */
public enum RecordFormat {
  JSONL,
  JSON,
  PARQUET,
  FASTA,
  FASTQ;

  public boolean holdsSequences() {
    return this == FASTA || this == FASTQ;
  }

  /** Whether a reader can start in the middle of a file. If not, one must be given all of it. */
  public boolean splits() {
    return this != JSON && this != FASTQ;
  }

  /** Whether a file that has grown can be taken up at a {@link RecordBoundary}. */
  public boolean resumes() {
    return this != JSON && this != PARQUET;
  }
}
