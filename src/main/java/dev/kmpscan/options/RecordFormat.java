package dev.kmpscan.options;

import java.util.Set;

/** The formats whose values can be searched. Each states what its reader is able to do. */
public enum RecordFormat {
  JSONL(Trait.SPLITS_FORWARD, Trait.RESUMES),
  JSON,
  PARQUET,
  FASTA(Trait.SEQUENCES, Trait.SPLITS_FORWARD, Trait.RESUMES),
  FASTQ(Trait.SEQUENCES, Trait.RESUMES);

  private enum Trait {
    SEQUENCES,
    SPLITS_FORWARD,
    RESUMES
  }

  @SuppressWarnings("ImmutableEnumChecker") // The set is immutable.
  private final Set<Trait> traits;

  RecordFormat(Trait... traits) {
    this.traits = Set.of(traits);
  }

  public boolean holdsSequences() {
    return traits.contains(Trait.SEQUENCES);
  }

  /** Whether its reader can start anywhere and never looks back, as a compressed range requires. */
  public boolean splitsForward() {
    return traits.contains(Trait.SPLITS_FORWARD);
  }

  /** Whether the search of a file that has grown can resume between two records. */
  public boolean resumes() {
    return traits.contains(Trait.RESUMES);
  }
}
