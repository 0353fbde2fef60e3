package dev.kmpscan.job;

import dev.kmpscan.codec.CodecDetector;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.Split;
import dev.kmpscan.listing.Listing;
import dev.kmpscan.store.BlockHosts;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.PathNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Cuts files into splits and packs them into tasks, keeping the order of results. Work is weighed
 * in bytes of plain text that could be scanned in the same time. No file is opened.
 */
public final class Planner {
  /** Below this a task is mostly Spark's overhead. */
  private static final long SMALLEST_TASK = 8 << 20;

  /** A tenth of a second from memory, some seconds from an object store. */
  private static final long LARGEST_TASK = 1 << 30;

  /** Tasks grow past their usual size rather than be more than a driver can track. */
  static final long MOST_TASKS = 100_000;

  private static final int TASKS_PER_CORE = 4;
  private static final long UNOPENED = 8 << 10;
  private static final long LOCAL_OPEN = 64 << 10;
  private static final long REMOTE_OPEN = 1 << 20;
  private static final int PREFERRED_HOSTS = 3;

  private final Listing listing;
  private final long taskWeight;
  private final List<ScanPartition> partitions = new ArrayList<>();
  private final List<Split> splits = new ArrayList<>();
  private final Map<String, Long> bytesByHost = new HashMap<>();
  private long weight;
  private long mostWork;

  private Planner(Listing listing, long taskWeight) {
    this.listing = listing;
    this.taskWeight = taskWeight;
  }

  /** With every compressed file in one task. */
  public static List<ScanPartition> plan(
      Listing listing, Map<String, FileProgress> seenByPath, Optional<Long> splitSize, int cores) {
    return plan(listing, seenByPath, policy(listing, seenByPath, splitSize, cores), Map.of());
  }

  static RangePolicy policy(
      Listing listing, Map<String, FileProgress> seenByPath, Optional<Long> splitSize, int cores) {
    long work = 0;
    for (CorpusFile file : listing.files()) {
      FileProgress seen = seenByPath.getOrDefault(file.path(), FileProgress.NONE);
      work += weigh(file, file.length() - seen.firstByte(file));
    }
    return new RangePolicy(work, cores, splitSize);
  }

  /** The files in {@code ranges} are already cut. */
  static List<ScanPartition> plan(
      Listing listing,
      Map<String, FileProgress> seenByPath,
      RangePolicy policy,
      Map<CorpusFile, List<Split>> ranges) {
    long total = policy.work();
    Optional<Long> splitSize = policy.splitSize();
    long tasks = (long) TASKS_PER_CORE * policy.cores();
    long floor = total / MOST_TASKS;
    long usual = Math.max(SMALLEST_TASK, Math.min(total / tasks, LARGEST_TASK));
    long chosen = Math.max(splitSize.orElse(0L), Math.min(total / tasks, SMALLEST_TASK));
    Planner planner = new Planner(listing, Math.max(floor, splitSize.isEmpty() ? usual : chosen));
    for (CorpusFile file : listing.files()) {
      if (ranges.containsKey(file)) {
        ranges.get(file).forEach(planner::addAlone);
        continue;
      }
      FileProgress seen = seenByPath.getOrDefault(file.path(), FileProgress.NONE);
      long size = splitSize.isEmpty() ? planner.usualSplit(file, tasks) : splitSize.get();
      // Tiny splits share tasks, yet not so few that a core would idle.
      long split = Math.max(floor, Math.min(file.length() / tasks, SMALLEST_TASK));
      planner.cut(file, seen, size, Math.max(1, split / size) * size);
    }
    planner.flush();
    return planner.partitions;
  }

  /** A task's worth, but no more than a block, which a single host can read from its own disks. */
  private long usualSplit(CorpusFile file, long tasks) {
    if (CodecDetector.isNamedAsZip(file.path())) {
      // Each split reads the directory up to its own members, so there are no more than needed.
      return Math.max(taskWeight / CodecDetector.costOfByte(file.path()), file.length() / tasks)
          + 1;
    }
    List<BlockHosts> blocks = listing.blocksOf(file);
    return blocks.size() > 1 ? Math.min(taskWeight, blocks.get(0).length()) : taskWeight;
  }

  private void cut(CorpusFile file, FileProgress seen, long splitSize, long mergedSize) {
    long start = seen.firstByte(file);
    do {
      long end = start + Math.min(mergedSize, file.length() - start);
      long splitWeight = weigh(file, end - start);
      Split split = new Split(file, seen, start, end, splitSize);
      if (!split.isFirst() || weight + splitWeight > taskWeight) {
        flush();
      }
      splits.add(split);
      weight += splitWeight;
      mostWork += start == 0 && !split.isLast() ? weigh(file, file.length()) : splitWeight;
      noteHosts(listing.blocksOf(file), start, end);
      if (!split.isFirst()) {
        flush();
      }
      start = end;
    } while (start < file.length());
  }

  /** So that a range whose start was guessed wrongly can be scanned again by itself. */
  private void addAlone(Split range) {
    flush();
    splits.add(range);
    mostWork = weigh(range.file(), range.end() - range.start());
    noteHosts(listing.blocksOf(range.file()), range.start(), range.end());
    flush();
  }

  private void noteHosts(List<BlockHosts> blocks, long start, long end) {
    // All blocks but the last are usually of one size, which says where to start looking.
    int first = blocks.size() > 1 ? (int) (start / Math.max(1, blocks.get(0).length())) : 0;
    if (first >= blocks.size() || blocks.get(first).offset() > start) {
      first = 0;
    }
    for (int i = first; i < blocks.size() && blocks.get(i).offset() < end; i++) {
      BlockHosts block = blocks.get(i);
      long shared =
          Math.min(end, block.offset() + block.length()) - Math.max(start, block.offset());
      if (shared > 0) {
        block.hosts().forEach(host -> bytesByHost.merge(host, shared, Long::sum));
      }
    }
  }

  private void flush() {
    if (!splits.isEmpty()) {
      List<String> hosts =
          bytesByHost.entrySet().stream()
              .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
              .limit(PREFERRED_HOSTS)
              .map(Map.Entry::getKey)
              .toList();
      partitions.add(new ScanPartition(List.copyOf(splits), hosts, mostWork));
    }
    splits.clear();
    bytesByHost.clear();
    weight = 0;
    mostWork = 0;
  }

  /** The name is only a hint here: it can make tasks uneven, never a result wrong. */
  static long weigh(CorpusFile file, long bytes) {
    if (bytes == 0) {
      return UNOPENED;
    }
    return (PathNames.isLocal(file.path()) ? LOCAL_OPEN : REMOTE_OPEN)
        + bytes * CodecDetector.costOfByte(file.path());
  }
}
