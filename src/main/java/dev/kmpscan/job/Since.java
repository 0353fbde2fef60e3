package dev.kmpscan.job;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.Detail;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.job.FileTasks.Work;
import dev.kmpscan.listing.Listing;
import dev.kmpscan.listing.TimeWindow;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.result.Request;
import dev.kmpscan.scan.MatchDetail;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * What the previous run has seen, for {@code --since}.
 *
 * @param files those that the previous run read to their end, by path
 * @param leaveOut directories of results, which are no part of the corpus
 */
public record Since(Map<String, ScannedFile> files, List<String> leaveOut) {
  public static final Since NOTHING = new Since(Map.of(), List.of());

  /** A file's modification time when the previous run read it, and how far that run came. */
  public record ScannedFile(long modified, FileProgress progress) {}

  /**
   * A shorter file is read again from its start, as it may have ended inside a magic number or a
   * mark.
   */
  private static final int SETTLED = 16;

  private static final int PROBES_PER_TASK = 1000;

  private static final String NOT_RESUMED =
      "has changed, and its format cannot be resumed, so all its matches are reported again";

  /**
   * The progress that is still valid, by path. A file is unchanged if it has its old length and
   * time. It has only grown if it is longer and its old bytes have their old fingerprint, which
   * tasks check. They also check a file that is or was open for writing, because its time does not
   * show changes.
   */
  Map<String, FileProgress> progress(
      Listing listing, Request request, FileTasks tasks, Consumer<Warning> warnings) {
    boolean resumes =
        request.options().find(ScanOptions.RECORDS).map(RecordFormat::resumes).orElse(true);
    Map<String, FileProgress> valid = new HashMap<>();
    MatchDetail detail = request.detail();
    List<Work<Long>> probes = new ArrayList<>();
    for (CorpusFile file : listing.files()) {
      ScannedFile seen = files.get(file.path());
      // A file that was empty has nothing to resume.
      if (seen == null || seen.progress.length() == 0) {
        continue;
      }
      long length = seen.progress.length();
      Long fingerprint = seen.progress.fingerprint();
      boolean undated =
          seen.modified == CorpusFile.UNDATED || file.modified() == CorpusFile.UNDATED;
      boolean mayBeUnchanged = file.length() == length && undated;
      if (file.length() == length && file.modified() == seen.modified && !undated) {
        valid.put(file.path(), seen.progress);
      } else if (fingerprint == null || !(resumes || mayBeUnchanged)) {
        warnings.accept(Warning.harmless(file.path(), NOT_RESUMED));
      } else if (file.length() > length || mayBeUnchanged) {
        valid.put(
            file.path(),
            seen.progress.covers(file) ? seen.progress : resumable(seen.progress, detail));
        probes.add(new Work<>(file.prefix(length), fingerprint));
      }
    }
    Queue<Boolean> areSame =
        tasks.run(
            "tell grown files from replaced ones", probes, PROBES_PER_TASK, Since::hasFingerprint);
    for (Work<Long> probe : probes) {
      if (!areSame.remove()) {
        valid.remove(probe.file().path());
      }
    }
    return valid;
  }

  /**
   * The files that lie in the window. One outside it that the previous run has read is kept as it
   * was then, so it is not opened, and a later run still knows which of its matches have been
   * reported.
   */
  List<CorpusFile> within(TimeWindow window, List<CorpusFile> listed) {
    List<CorpusFile> kept = new ArrayList<>();
    for (CorpusFile file : listed) {
      ScannedFile seen = files.get(file.path());
      if (window.contains(file)) {
        kept.add(file);
      } else if (seen != null && seen.progress.length() > 0) {
        kept.add(new CorpusFile(file.path(), seen.progress.length(), seen.modified));
      }
    }
    return kept;
  }

  /** If the previous run did not count what this one needs, the file is read from its start. */
  private static FileProgress resumable(FileProgress progress, MatchDetail detail) {
    ResumePoint resumePoint = progress.resumePoint();
    boolean usable =
        progress.length() >= SETTLED
            && resumePoint.offset() > 0
            && !(detail.has(Detail.LINES) && resumePoint.lineFeeds() == ResumePoint.UNCOUNTED)
            && !(detail.has(Detail.CHARACTERS)
                && resumePoint.characters() == ResumePoint.UNCOUNTED);
    return usable ? progress : progress.fromStart();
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
