package dev.kmpscan.job;

import dev.kmpscan.codec.CodecDetector;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.job.PrefixSearch.Prefix;
import dev.kmpscan.job.Since.ScannedFile;
import dev.kmpscan.store.CorpusFile;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Shares out old files among the files that begin with their bytes. The longest old file goes
 * first, because a file that begins with it also begins with any old file that was its prefix.
 */
final class Claims {
  private record Claimant(CorpusFile file, PrefixSearch.Result found) {
    List<Prefix> prefixes() {
      return found.stored().isEmpty() ? found.decompressed() : found.stored();
    }
  }

  private final Map<String, ScannedFile> oldFiles;

  /** Exact copies share a prefix. */
  private final Map<Prefix, Set<String>> unclaimed = new LinkedHashMap<>();

  /** The files that begin with each prefix, and have claimed nothing yet. */
  private final Map<Prefix, Set<String>> claimants = new HashMap<>();

  private final Map<String, Claimant> byPath = new HashMap<>();
  private final Map<String, FileProgress> claimed = new HashMap<>();

  /** Each of the old files has a fingerprint. */
  Claims(Map<String, ScannedFile> oldFiles) {
    this.oldFiles = oldFiles;
    oldFiles.forEach((path, old) -> pathsOf(unclaimed, Prefix.of(old.progress())).add(path));
  }

  Set<Prefix> prefixes() {
    return unclaimed.keySet();
  }

  void add(CorpusFile file, PrefixSearch.Result found) {
    Claimant claimant = new Claimant(file, found);
    claimant.prefixes().forEach(prefix -> pathsOf(claimants, prefix).add(file.path()));
    byPath.put(file.path(), claimant);
  }

  /** What has been searched of each file that got an old one, by its path. */
  Map<String, FileProgress> settle() {
    List<Prefix> longestFirst =
        prefixes().stream().sorted(Comparator.comparingLong(prefix -> -prefix.length())).toList();
    for (Prefix prefix : longestFirst) {
      Set<String> oldPaths = pathsOf(unclaimed, prefix);
      for (String path : List.copyOf(pathsOf(claimants, prefix))) {
        if (oldPaths.remove(path)) {
          claim(path, path);
        }
      }
      for (String path : List.copyOf(pathsOf(claimants, prefix))) {
        if (!oldPaths.isEmpty() && !isNeededAtItsPath(path)) {
          String oldPath = oldPaths.iterator().next();
          oldPaths.remove(oldPath);
          claim(path, oldPath);
        }
      }
    }
    return claimed;
  }

  /**
   * A file that still begins with what its path held is that old file. It may be a longer one only
   * if another file accounts for the shorter, as after a rotation of a log that held only a header.
   */
  private boolean isNeededAtItsPath(String path) {
    ScannedFile old = oldFiles.get(path);
    if (old == null) {
      return false;
    }
    Prefix own = Prefix.of(old.progress());
    return pathsOf(claimants, own).contains(path)
        && pathsOf(claimants, own).size() <= pathsOf(unclaimed, own).size();
  }

  private void claim(String path, String oldPath) {
    Claimant claimant = Objects.requireNonNull(byPath.get(path));
    claimant.prefixes().forEach(prefix -> pathsOf(claimants, prefix).remove(path));
    ScannedFile old = Objects.requireNonNull(oldFiles.get(oldPath));
    FileProgress progress = old.progress();
    if (claimant.found.stored().isEmpty()) {
      boolean isAll = claimant.found.contentBytes() == progress.contentBytes();
      claimed.put(
          path,
          isAll
              ? progress.storedAs(claimant.file.length(), claimant.found.fingerprint())
              : progress.storedAs(0, null));
    } else if (CodecDetector.areNamedAlike(oldPath, path)
        && !(path.equals(oldPath) && mayBeEdited(old, claimant.file))) {
      claimed.put(path, progress);
    }
  }

  /** Whether the file was written to without growing, and only its ends could be compared. */
  private static boolean mayBeEdited(ScannedFile old, CorpusFile file) {
    return old.progress().checksum() == null
        && !old.mayHaveGrownInto(file)
        && !old.hasLengthAndTimeOf(file);
  }

  private static Set<String> pathsOf(Map<Prefix, Set<String>> paths, Prefix prefix) {
    return paths.computeIfAbsent(prefix, unused -> new LinkedHashSet<>());
  }
}
