package dev.kmpscan.job;

import dev.kmpscan.cluster.Jobs;
import dev.kmpscan.cluster.ReadCounter;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.listing.Listing;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.result.Request;
import dev.kmpscan.scan.MatchDetail;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.Stores;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * What earlier runs leave to this one.
 *
 * @param files those that the previous run read to their end, by path
 * @param leaveOut directories of results, which are no part of the corpus
 */
public record Since(Map<String, ScannedFile> files, List<String> leaveOut) {
  public static final Since NOTHING = new Since(Map.of(), List.of());

  /** A file's time when it was read, and how far that went. */
  public record ScannedFile(long modified, FileProgress progress) {}

  /** A shorter file may have held only the start of a magic number or a byte order mark. */
  private static final int SETTLED = 16;

  private static final int PROBES_PER_TASK = 1000;

  private static final String NOT_RESUMED =
      "has changed, and its format cannot be resumed, so all its matches are reported again";

  private record Probe(CorpusFile asItWas, long fingerprint) implements Serializable {}

  /**
   * The progress that still holds, by path. A file is unchanged if its length and time are. It has
   * only grown if it is longer and its old bytes have their old fingerprint, which tasks check.
   * They also check a file that was or is open for writing, since its time says nothing.
   */
  Map<String, FileProgress> progress(
      Listing listing,
      Request request,
      JavaSparkContext spark,
      Stores stores,
      ReadCounter reads,
      Consumer<Warning> warnings) {
    boolean resumes =
        request.options().find(ScanOptions.RECORDS).map(RecordFormat::resumes).orElse(true);
    Map<String, FileProgress> valid = new HashMap<>();
    List<Parcel<Probe>> probes = new ArrayList<>();
    for (CorpusFile file : listing.files()) {
      ScannedFile seen = files.get(file.path());
      if (seen == null) {
        continue;
      }
      long length = seen.progress.length();
      boolean undated =
          seen.modified == CorpusFile.UNDATED || file.modified() == CorpusFile.UNDATED;
      if (file.length() == length && file.modified() == seen.modified && !undated) {
        valid.put(file.path(), seen.progress);
      } else if (seen.progress.isOfArchive()
          || (length > 0 && !resumes && !(file.length() == length && undated))) {
        warnings.accept(Warning.harmless(file.path(), NOT_RESUMED));
      } else if (length > 0 && (file.length() > length || (file.length() == length && undated))) {
        valid.put(
            file.path(),
            seen.progress.covers(file)
                ? seen.progress
                : resumable(seen.progress, request.detailWithStatistics()));
        probes.add(new Parcel<>(new Probe(file.prefix(length), seen.progress.fingerprint())));
      }
    }
    if (!probes.isEmpty()) {
      int tasks = Math.max(spark.defaultParallelism(), probes.size() / PROBES_PER_TASK);
      Jobs.named(
              spark,
              "tell grown files from replaced ones",
              () ->
                  spark
                      .parallelize(probes, Math.min(tasks, probes.size()))
                      .flatMap(probe -> pathIfReplaced(probe.open(), stores, reads))
                      .collect())
          .forEach(valid::remove);
    }
    return valid;
  }

  /** Without the counts that this run needs, the file is read from its start to make them. */
  private static FileProgress resumable(FileProgress progress, MatchDetail detail) {
    ResumePoint resumePoint = progress.resumePoint();
    boolean usable =
        progress.length() >= SETTLED
            && resumePoint.offset() > 0
            && !(detail.lines() && resumePoint.lineFeeds() == ResumePoint.UNCOUNTED)
            && !(detail.characters() && resumePoint.characters() == ResumePoint.UNCOUNTED);
    return usable ? progress : progress.fromStart();
  }

  private static Iterator<String> pathIfReplaced(Probe probe, Stores stores, ReadCounter reads) {
    boolean same;
    try (FileInput input = stores.open(probe.asItWas(), reads.forTask(TaskContext.get()))) {
      same = input.fingerprint() == probe.fingerprint();
    } catch (FileFault e) {
      // The scan will meet the fault too, and report it.
      same = false;
    }
    return (same ? List.<String>of() : List.of(probe.asItWas().path())).iterator();
  }
}
