package dev.kmpscan.job;

import dev.kmpscan.input.FileProgress;
import dev.kmpscan.pattern.PatternHistory;
import dev.kmpscan.store.CorpusFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the previous run has seen, for {@code --since}.
 *
 * @param files those that the previous run read to their end, by path
 * @param leaveOut directories of results, which are no part of the corpus
 */
public record Since(
    Map<String, ScannedFile> files,
    PatternHistory history,
    boolean followsRenames,
    List<String> leaveOut) {
  public static final Since NOTHING =
      new Since(Map.of(), PatternHistory.UNCHANGED, false, List.of());

  /**
   * A file as the previous run listed it, and how far that run came.
   *
   * @param identity empty if that run did not record it
   */
  public record ScannedFile(long modified, String identity, FileProgress progress) {
    /** The time of a file that is or was open for writing does not show its changes. */
    boolean isUndatedLike(CorpusFile file) {
      return modified == CorpusFile.UNDATED || file.modified() == CorpusFile.UNDATED;
    }

    boolean hasLengthAndTimeOf(CorpusFile file) {
      return progress.covers(file) && modified == file.modified() && !isUndatedLike(file);
    }

    /** Whether the file's length and time allow that it has only been appended to. */
    boolean mayHaveGrownInto(CorpusFile file) {
      return file.length() > progress.length() || (progress.covers(file) && isUndatedLike(file));
    }
  }

  /** The oldest generation of patterns that some file has stopped at. */
  int oldestGeneration() {
    return files.values().stream()
        .mapToInt(file -> file.progress.generation())
        .min()
        .orElse(FileProgress.ALL_PATTERNS);
  }

  /** What was seen under a path. A file that was empty has nothing to go on from. */
  Optional<ScannedFile> at(String path) {
    return Optional.ofNullable(files.get(path)).filter(file -> file.progress.length() > 0);
  }
}
