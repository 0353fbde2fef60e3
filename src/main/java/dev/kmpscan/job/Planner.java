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
import java.util.function.Function;

/**
 * Cuts files into splits and packs those into tasks, in the order of the results. It opens no file.
 * Work is measured by its weight: the bytes of plain text that could be scanned in the same time.
 */
public final class Planner {
  /** A lighter task would spend most of its time in Spark's own overhead. */
  private static final long SMALLEST_TASK = 8 << 20;

  /** Such a task takes a tenth of a second from memory, and some seconds from an object store. */
  private static final long LARGEST_TASK = 1 << 30;

  /** A driver cannot track many more, so tasks grow past their usual size to stay near this. */
  static final long MOST_TASKS = 100_000;

  private static final int TASKS_PER_CORE = 4;

  // The fixed weight of a file that is not opened, of a local one, and of one on a remote store.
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

  /** {@code cutCompressed} gives the splits of the compressed files that are read in ranges. */
  public static List<ScanPartition> plan(
      Listing listing,
      Map<String, FileProgress> seenByPath,
      Optional<Long> splitSize,
      int cores,
      Function<RangePolicy, Map<CorpusFile, List<Split>>> cutCompressed) {
    long total = 0;
    for (CorpusFile file : listing.files()) {
      FileProgress seen = seenByPath.getOrDefault(file.path(), FileProgress.NONE);
      total += weigh(file, file.length() - seen.firstByte(file));
    }
    Map<CorpusFile, List<Split>> ranges =
        cutCompressed.apply(new RangePolicy(total, cores, splitSize));
    long tasks = (long) TASKS_PER_CORE * cores;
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
      // Tiny splits are merged so that they share a task, but enough tasks remain for every core.
      long split = Math.max(floor, Math.min(file.length() / tasks, SMALLEST_TASK));
      planner.cut(file, seen, size, Math.max(1, split / size) * size);
    }
    planner.flush();
    return planner.partitions;
  }

  /**
   * The size that fills one task, but at most one HDFS block, so that one host has all its bytes.
   */
  private long usualSplit(CorpusFile file, long tasks) {
    if (CodecDetector.isNamedAsZip(file.path())) {
      // Each split must read the zip's directory up to its own members, so splits are kept few.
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

  /**
   * A range gets a task of its own, so that it can be scanned again if its start was a wrong guess.
   */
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

  /** Goes by the file's name. A misleading name makes tasks uneven, but cannot change a result. */
  static long weigh(CorpusFile file, long bytes) {
    if (bytes == 0) {
      return UNOPENED;
    }
    return (PathNames.isLocal(file.path()) ? LOCAL_OPEN : REMOTE_OPEN)
        + bytes * CodecDetector.costOfByte(file.path());
  }
}
