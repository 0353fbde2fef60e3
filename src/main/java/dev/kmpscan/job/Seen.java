package dev.kmpscan.job;

import dev.kmpscan.cluster.Jobs;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.input.Bookmark;
import dev.kmpscan.input.Checkpoint;
import dev.kmpscan.scan.Detail;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.Stores;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** A file as an earlier run read it to its end. */
public record Seen(long modified, Bookmark bookmark) {
  /** A shorter file may have held only the start of a magic number or a byte order mark. */
  private static final int SETTLED = 16;

  private static final int PROBES_PER_TASK = 1000;

  private record Probe(CorpusFile asItWas, long fingerprint) implements Serializable {}

  /**
   * The bookmarks that still hold, by path. A file is unchanged if its length and time are. It has
   * only grown if it is longer and its old bytes have their old fingerprint, which tasks check.
   * They also check a file that was or is open for writing, since its time says nothing.
   */
  static Map<String, Bookmark> bookmarks(
      List<CorpusFile> files,
      Map<String, Seen> previous,
      JavaSparkContext spark,
      Broadcast<Parcel<Kit>> kit,
      Meter meter) {
    Map<String, Bookmark> bookmarks = new HashMap<>();
    List<Parcel<Probe>> probes = new ArrayList<>();
    for (CorpusFile file : files) {
      Seen seen = previous.get(file.path());
      if (seen == null) {
        continue;
      }
      long length = seen.bookmark.length();
      boolean undated =
          seen.modified == CorpusFile.UNDATED || file.modified() == CorpusFile.UNDATED;
      if (file.length() == length && file.modified() == seen.modified && !undated) {
        bookmarks.put(file.path(), seen.bookmark);
      } else if (length > 0 && (file.length() > length || (file.length() == length && undated))) {
        Detail detail = kit.value().open().request().detail();
        bookmarks.put(
            file.path(), seen.bookmark.covers(file) ? seen.bookmark : seen.resumedFor(detail));
        probes.add(new Parcel<>(new Probe(file.prefix(length), seen.bookmark.fingerprint())));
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
                      .flatMap(
                          probe -> pathIfReplaced(probe.open(), kit.value().open().stores(), meter))
                      .collect())
          .forEach(bookmarks::remove);
    }
    return bookmarks;
  }

  /** Without the counts that this run needs, the file is read from its start to make them. */
  private Bookmark resumedFor(Detail detail) {
    Checkpoint checkpoint = bookmark.checkpoint();
    boolean usable =
        bookmark.length() >= SETTLED
            && checkpoint.offset() > 0
            && !(detail.lines() && checkpoint.lineFeeds() == Checkpoint.UNCOUNTED)
            && !(detail.characters() && checkpoint.characters() == Checkpoint.UNCOUNTED);
    return usable
        ? bookmark
        : new Bookmark(
            bookmark.length(), bookmark.contentBytes(), bookmark.fingerprint(), Checkpoint.START);
  }

  private static Iterator<String> pathIfReplaced(Probe probe, Stores stores, Meter meter) {
    boolean same;
    try (FileInput input = stores.open(probe.asItWas(), meter.forTask(TaskContext.get()))) {
      same = input.fingerprint() == probe.fingerprint();
    } catch (FileFault e) {
      // The scan will meet the fault too, and report it.
      same = false;
    }
    return (same ? List.<String>of() : List.of(probe.asItWas().path())).iterator();
  }
}
