package dev.kmpscan.job;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.job.FileTasks.Work;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;

/** Asks whether a file has the first and last KiB of an old file, at the old places. */
record GrowthProbe(CorpusFile file, String oldPath, FileProgress old) {
  private static final int PER_TASK = 1000;

  /** The probes that hold. An old file without a fingerprint cannot be recognised. */
  static List<GrowthProbe> passing(List<GrowthProbe> probes, FileTasks tasks) {
    List<GrowthProbe> possible =
        probes.stream().filter(probe -> probe.old.fingerprint() != null).toList();
    List<Work<Long>> works =
        possible.stream()
            .map(
                probe ->
                    new Work<>(
                        probe.file.prefix(probe.old.length()),
                        Objects.requireNonNull(probe.old.fingerprint())))
            .toList();
    Queue<Boolean> areSame =
        tasks.run(
            "tell grown files from replaced ones", works, PER_TASK, GrowthProbe::hasFingerprint);
    List<GrowthProbe> passing = new ArrayList<>();
    for (GrowthProbe probe : possible) {
      if (areSame.remove()) {
        passing.add(probe);
      }
    }
    return passing;
  }

  private static boolean hasFingerprint(Work<Long> oldBytes, FileInput input) {
    try {
      return input.fingerprint() == oldBytes.input();
    } catch (FileFault e) {
      // The scan will meet the fault too, and report it.
      return false;
    }
  }
}
