package dev.kmpscan.listing;

import dev.kmpscan.store.CorpusFile;
import java.util.List;

/** Which of the listed files a query needs. No other is opened. */
public interface Selection {
  Selection ALL = files -> files;

  /** Some of {@code files}, in their order. */
  List<CorpusFile> among(List<CorpusFile> files);
}
