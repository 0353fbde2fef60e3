package dev.kmpscan.store;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Chooses the few files that the driver opens, because they may still be written to. */
public final class LiveFiles {
  private static final Duration RECENT = Duration.ofDays(1);

  /** Enough for the logs of a machine, and few enough to cost milliseconds. */
  static final int MOST_LOCAL = 256;

  private LiveFiles() {}

  /** The files that are open for writing on HDFS, and the local files that changed last. */
  public static List<CorpusFile> among(List<CorpusFile> files) {
    long since = System.currentTimeMillis() - RECENT.toMillis();
    List<CorpusFile> live = new ArrayList<>();
    files.stream()
        .filter(file -> file.modified() > since && file.length() > 0)
        .filter(file -> PathNames.isLocal(file.path()))
        .sorted(Comparator.comparingLong(CorpusFile::modified).reversed())
        .limit(MOST_LOCAL)
        .forEach(live::add);
    files.stream().filter(file -> file.modified() == CorpusFile.UNDATED).forEach(live::add);
    return live;
  }
}
