package dev.kmpscan.job;

import dev.kmpscan.codec.CodecDetector;
import dev.kmpscan.store.CorpusFile;
import java.util.List;
import java.util.Optional;

/**
 * Which compressed files to split, and how finely: only where that shortens the job. Work is
 * weighed as by the {@link Planner}.
 *
 * @param work of the whole corpus
 */
record RangePolicy(long work, int cores, Optional<Long> splitSize) {
  /** A file that takes little more than a core's share of the corpus does not hold the job up. */
  private static final double TOLERATED = 1.25;

  /** What a first pass for windows costs, beside the scan itself. */
  private static final double WINDOW_PASS = 1.25;

  /**
   * A range costs a search and some decoding past its end: a few milliseconds, or a bzip2 block.
   */
  private static final long LEAST_WORK = 128 << 20;

  private static final long SMALLEST = 1 << 20;
  private static final long LARGEST = 1 << 30;

  /** Smaller splits than this are made only as long as each core has few. */
  private static final long WORTH_A_TASK = 8 << 20;

  /** With more the cores would end closer together, but the ranges' own costs would undo that. */
  private static final int RANGES_PER_CORE = 4;

  private static final int WINDOWS_PER_CORE = 2;
  private static final int FEW_PER_CORE = 16;

  /** The driver holds 96 KiB for each range with a window. */
  private static final int MOST_WINDOWS = 4096;

  /** Whether it is worth a look for seams. */
  boolean holdsUpTheJob(CorpusFile file) {
    return CodecDetector.isNamedAsSplittable(file.path())
        && Planner.weigh(file, file.length()) > TOLERATED * work / cores
        && file.length() > rangeSize(file, 0);
  }

  /**
   * Of files that would take two passes, those that are done sooner so. On two cores none is,
   * unless the user has asked for splits.
   */
  List<CorpusFile> worthTwoPasses(List<CorpusFile> files) {
    long twice = files.stream().mapToLong(file -> Planner.weigh(file, file.length())).sum();
    double share = (work + WINDOW_PASS * twice) / cores;
    return files.stream()
        .filter(file -> splitSize.isPresent() || Planner.weigh(file, file.length()) > share)
        .toList();
  }

  /**
   * In stored bytes.
   *
   * @param withWindows the length of all files that take two passes, if this is one of them; else 0
   */
  long rangeSize(CorpusFile file, long withWindows) {
    long cost = CodecDetector.costOfByte(file.path());
    long rangesPerCore = withWindows > 0 ? WINDOWS_PER_CORE : RANGES_PER_CORE;
    long even = Math.min(LARGEST, work / cost / (rangesPerCore * cores));
    long usual = Math.max(even, Math.max(SMALLEST, LEAST_WORK / cost));
    long least = Math.min(WORTH_A_TASK, file.length() / ((long) FEW_PER_CORE * cores));
    long size = splitSize.map(asked -> Math.max(asked, least)).orElse(usual);
    long trackable = Math.max(withWindows / MOST_WINDOWS, work / cost / Planner.MOST_TASKS) + 1;
    return Math.max(size, trackable);
  }
}
