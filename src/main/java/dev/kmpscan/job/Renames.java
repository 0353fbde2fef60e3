package dev.kmpscan.job;

import dev.kmpscan.codec.CodecDetector;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.job.Since.ScannedFile;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.PathNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Pairs the listed files with those of the previous run, for {@code --follow-renames}. A file is
 * paired only with one whose bytes it begins with, and each old file is claimed once.
 *
 * <p>Most pairs are settled by the store's identity of a file, with few reads or none. The other
 * files are read, and {@link Claims} pairs them by their content.
 */
final class Renames {
  /**
   * An old file up to this size is compared whole. That costs little, and it is small files that
   * are most often alike at both ends.
   */
  private static final long SMALL = 256 << 10;

  private static final int SEARCHES_PER_TASK = 1000;

  private final Since since;
  private final FileTasks tasks;
  private final Options options;

  /** The old paths that no file has claimed yet. */
  private final Set<String> unclaimed = new HashSet<>();

  private final Map<String, FileProgress> known = new HashMap<>();

  /** The old files of {@code carried} stay where they are. */
  Renames(Since since, Set<String> carried, FileTasks tasks, Options options) {
    this.since = since;
    this.tasks = tasks;
    this.options = options;
    since.files().keySet().stream()
        .filter(path -> since.at(path).isPresent() && !carried.contains(path))
        .forEach(unclaimed::add);
  }

  /** What has been searched of each file that was recognised, by its present path. */
  Map<String, FileProgress> recognise(List<CorpusFile> files) {
    Set<String> inDoubt = settleAtOwnPaths(files);
    settleMoved(unsettled(files), inDoubt);
    settleByContent(unsettled(files));
    return known;
  }

  /** Returns the paths that seem to hold their old bytes, but have to be read to be sure. */
  private Set<String> settleAtOwnPaths(List<CorpusFile> files) {
    List<GrowthProbe> probes = new ArrayList<>();
    List<GrowthProbe> ofOthers = new ArrayList<>();
    for (CorpusFile file : files) {
      ScannedFile old = since.at(file.path()).orElse(null);
      if (old != null && old.hasLengthAndTimeOf(file) && !hasOtherIdentity(old, file)) {
        claim(file, file.path());
      } else if (old != null && file.length() >= old.progress().length()) {
        (hasOtherIdentity(old, file) ? ofOthers : probes)
            .add(new GrowthProbe(file, file.path(), old.progress()));
      }
    }
    // A file that was renamed onto a path is not the one that was there, however alike they are.
    Set<String> oldIdentities =
        unclaimed.stream().map(path -> oldAt(path).identity()).collect(Collectors.toSet());
    oldIdentities.remove("");
    ofOthers.stream()
        .filter(probe -> !oldIdentities.contains(probe.file().identityAcrossRuns()))
        .forEach(probes::add);
    Set<String> inDoubt = new HashSet<>();
    for (GrowthProbe probe : GrowthProbe.passing(probes, tasks)) {
      ScannedFile old = oldAt(probe.oldPath());
      // An object store gives an object a new identity whenever it is written.
      boolean isAnother = hasOtherIdentity(old, probe.file()) && PathNames.isLocal(probe.oldPath());
      boolean hasGrown = !isAnother && old.mayHaveGrownInto(probe.file());
      if (isLarge(old) && (hasGrown || old.hasLengthAndTimeOf(probe.file()))) {
        claim(probe.file(), probe.oldPath());
      } else {
        inDoubt.add(probe.oldPath());
      }
    }
    return inDoubt;
  }

  private void settleMoved(List<CorpusFile> files, Set<String> inDoubt) {
    Map<Object, String> byMark = new HashMap<>();
    unclaimed.stream()
        .filter(path -> !inDoubt.contains(path))
        .sorted()
        .forEach(path -> byMark.putIfAbsent(markOf(oldAt(path)), path));
    List<GrowthProbe> probes = new ArrayList<>();
    for (CorpusFile file : files) {
      String oldPath =
          byMark.getOrDefault(
              file.identityAcrossRuns(), byMark.get(List.of(file.length(), file.modified())));
      if (oldPath == null || !CodecDetector.areNamedAlike(oldPath, file.path())) {
        continue;
      }
      ScannedFile old = oldAt(oldPath);
      if (old.hasLengthAndTimeOf(file) && !old.identity().isEmpty()) {
        claim(file, oldPath);
      } else if (isLarge(old) && (old.hasLengthAndTimeOf(file) || old.mayHaveGrownInto(file))) {
        probes.add(new GrowthProbe(file, oldPath, old.progress()));
      }
    }
    GrowthProbe.passing(probes, tasks).forEach(probe -> claim(probe.file(), probe.oldPath()));
  }

  private void settleByContent(List<CorpusFile> files) {
    Map<String, ScannedFile> wanted = new TreeMap<>();
    unclaimed.stream()
        .filter(path -> oldAt(path).progress().fingerprint() != null)
        .forEach(path -> wanted.put(path, oldAt(path)));
    if (wanted.isEmpty() || files.isEmpty()) {
      return;
    }
    Claims claims = new Claims(wanted);
    Shipping.Shared<PrefixSearch> search =
        new Shipping.Shared<>(
            tasks.spark(), new PrefixSearch(claims.prefixes(), !options.get(ScanOptions.RAW)));
    try {
      Queue<PrefixSearch.Result> results =
          tasks.runOnHeads(
              "recognise files by their content",
              files,
              SEARCHES_PER_TASK,
              (file, input) -> search.get().in(file, input));
      files.forEach(file -> claims.add(file, results.remove()));
    } finally {
      search.broadcast.unpersist(false);
    }
    known.putAll(claims.settle());
  }

  private void claim(CorpusFile file, String oldPath) {
    if (unclaimed.remove(oldPath)) {
      known.put(file.path(), oldAt(oldPath).progress());
    }
  }

  private List<CorpusFile> unsettled(List<CorpusFile> files) {
    return files.stream()
        .filter(file -> file.length() > 0 && !known.containsKey(file.path()))
        .toList();
  }

  private ScannedFile oldAt(String path) {
    return since.at(path).orElseThrow();
  }

  /** What a file keeps when it is renamed: its identity, or else its length and time. */
  private static Object markOf(ScannedFile old) {
    return old.identity().isEmpty()
        ? List.of(old.progress().length(), old.modified())
        : old.identity();
  }

  private static boolean hasOtherIdentity(ScannedFile old, CorpusFile file) {
    return !old.identity().isEmpty() && !old.identity().equals(file.identityAcrossRuns());
  }

  private static boolean isLarge(ScannedFile old) {
    return old.progress().length() > SMALL;
  }
}
