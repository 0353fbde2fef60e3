package dev.kmpscan.listing;

import dev.kmpscan.store.CorpusFile;
import java.util.List;

/** Chooses the listed files that a query needs. The others are never opened. */
public interface Selection {
  Selection ALL = files -> files;

  /** Some of {@code files}, in their order. */
  List<CorpusFile> among(List<CorpusFile> files);
}
