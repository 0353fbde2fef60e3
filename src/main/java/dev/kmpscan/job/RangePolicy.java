package dev.kmpscan.job;

import dev.kmpscan.codec.CodecDetector;
import dev.kmpscan.store.CorpusFile;
import java.util.List;
import java.util.Optional;

/**
 * Decides which compressed files are split into ranges, and how finely. It splits only where that
 * shortens the job.
 *
 * @param work the weight of the whole corpus, as the {@link Planner} weighs it
 */
public record RangePolicy(long work, int cores, Optional<Long> splitSize) {
  /** A file that takes little more than a core's share of the corpus does not hold the job up. */
  private static final double TOLERATED = 1.25;

  /** The cost of the pass that finds windows, as a multiple of the cost of the scan. */
  private static final double WINDOW_PASS = 1.25;

  /**
   * The least weight of a range. Each costs a search for its seam and some decoding past its end.
   */
  private static final long LEAST_WORK = 128 << 20;

  private static final long SMALLEST = 1 << 20;
  private static final long LARGEST = 1 << 30;

  /**
   * A {@code --split-size} below this is heeded only down to {@link #FEW_PER_CORE} ranges a core.
   */
  private static final long WORTH_A_TASK = 8 << 20;

  /** More ranges would balance the cores better, but their fixed costs would outweigh the gain. */
  private static final int RANGES_PER_CORE = 4;

  private static final int WINDOWS_PER_CORE = 2;
  private static final int FEW_PER_CORE = 16;

  /** The driver holds 96 KiB for each range with a window. */
  private static final int MOST_WINDOWS = 4096;

  /** Whether one core would take so long over the file that it is worth looking for seams in it. */
  boolean holdsUpTheJob(CorpusFile file) {
    return CodecDetector.isNamedAsSplittable(file.path())
        && Planner.weigh(file, file.length()) > TOLERATED * work / cores
        && file.length() > rangeSize(file, 0);
  }

  /**
   * Of the files that must be decompressed twice to be split, those that are still done sooner that
   * way. On two cores none is. If the user gave a split size, all are taken.
   */
  List<CorpusFile> worthTwoPasses(List<CorpusFile> files) {
    long twice = files.stream().mapToLong(file -> Planner.weigh(file, file.length())).sum();
    double share = (work + WINDOW_PASS * twice) / cores;
    return files.stream()
        .filter(file -> splitSize.isPresent() || Planner.weigh(file, file.length()) > share)
        .toList();
  }

  /**
   * The size of the file's ranges, in stored bytes.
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
