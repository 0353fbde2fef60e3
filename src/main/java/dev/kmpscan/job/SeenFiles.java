package dev.kmpscan.job;

import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.Detail;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.job.Since.ScannedFile;
import dev.kmpscan.listing.TimeWindow;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.result.Request;
import dev.kmpscan.scan.MatchDetail;
import dev.kmpscan.store.CorpusFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Works out how much of each listed file the previous run has searched. */
final class SeenFiles {
  /**
   * A shorter file is read again from its start, as it may have ended inside a magic number or a
   * mark.
   */
  private static final int SETTLED = 16;

  private static final String NOT_RESUMED =
      "has changed, and its format cannot be resumed, so all its matches are reported again";

  private final Since since;
  private final Request request;
  private final TimeWindow window;
  private final boolean resumes;

  /** The paths outside the window that stay in the run record. */
  private final Set<String> carried = new HashSet<>();

  SeenFiles(Since since, Request request, TimeWindow window) {
    this.since = since;
    this.request = request;
    this.window = window;
    this.resumes =
        request.options().find(ScanOptions.RECORDS).map(RecordFormat::resumes).orElse(true);
  }

  /**
   * The files that lie in the window. One outside it that the previous run has read is kept as it
   * was then, so it is not opened, and a later run still knows which of its matches have been
   * reported.
   */
  List<CorpusFile> withinWindow(List<CorpusFile> listed) {
    List<CorpusFile> kept = new ArrayList<>();
    for (CorpusFile file : listed) {
      ScannedFile old = since.at(file.path()).orElse(null);
      if (window.contains(file)) {
        kept.add(file);
      } else if (old != null) {
        carried.add(file.path());
        kept.add(
            new CorpusFile(
                file.path(), old.progress().length(), old.modified(), old.identity(), 0));
      }
    }
    return kept;
  }

  /** The progress that is still valid, by path. */
  Map<String, FileProgress> progress(
      List<CorpusFile> listed, FileTasks tasks, Consumer<Warning> warnings) {
    List<CorpusFile> inWindow =
        listed.stream().filter(file -> !carried.contains(file.path())).toList();
    Map<String, FileProgress> known =
        since.followsRenames()
            ? new Renames(since, carried, tasks, request.options()).recognise(inWindow)
            : recogniseByPath(inWindow, tasks);
    MatchDetail detail = request.detail();
    for (CorpusFile file : inWindow) {
      FileProgress old = known.remove(file.path());
      if (old != null && (resumes || old.covers(file))) {
        known.put(file.path(), resumable(old, file, detail));
      } else if (old != null || since.at(file.path()).filter(this::cannotResume).isPresent()) {
        warnings.accept(Warning.harmless(file.path(), NOT_RESUMED));
      }
    }
    carried.forEach(path -> known.put(path, since.at(path).orElseThrow().progress()));
    return known;
  }

  /**
   * A file is unchanged if it has its old length and time. It has only grown if it is longer and
   * its old bytes have their old fingerprint.
   */
  private Map<String, FileProgress> recogniseByPath(List<CorpusFile> files, FileTasks tasks) {
    Map<String, FileProgress> known = new HashMap<>();
    List<GrowthProbe> probes = new ArrayList<>();
    for (CorpusFile file : files) {
      ScannedFile old = since.at(file.path()).orElse(null);
      if (old != null && old.hasLengthAndTimeOf(file)) {
        known.put(file.path(), old.progress());
      } else if (old != null && old.mayHaveGrownInto(file)) {
        probes.add(new GrowthProbe(file, file.path(), old.progress()));
      }
    }
    GrowthProbe.passing(probes, tasks)
        .forEach(probe -> known.put(probe.file().path(), probe.old()));
    return known;
  }

  private boolean cannotResume(ScannedFile old) {
    return !resumes || old.progress().fingerprint() == null;
  }

  /**
   * If the previous run did not count or search for what this one needs, the file is read from its
   * start.
   */
  private static FileProgress resumable(
      FileProgress progress, CorpusFile file, MatchDetail detail) {
    if (progress.lacksPatterns()) {
      return progress.forAddedPatterns(file);
    }
    ResumePoint resumePoint = progress.resumePoint();
    boolean usable =
        progress.length() >= SETTLED
            && resumePoint.offset() > 0
            && !(detail.has(Detail.LINES) && resumePoint.lineFeeds() == ResumePoint.UNCOUNTED)
            && !(detail.has(Detail.CHARACTERS)
                && resumePoint.characters() == ResumePoint.UNCOUNTED);
    return usable || progress.covers(file) ? progress : progress.fromStart();
  }
}
