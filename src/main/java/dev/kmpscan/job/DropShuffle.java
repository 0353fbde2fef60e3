package dev.kmpscan.job;

import dev.kmpscan.cluster.Cores;
import dev.kmpscan.cluster.ReadCounter;
import dev.kmpscan.codec.CodecDetector;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.result.Drops;
import dev.kmpscan.result.FileResult;
import dev.kmpscan.result.Generator;
import dev.kmpscan.result.PartitionStart;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.ahead.ReadAhead;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.Partitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * Brings the drops of each file together, from the tasks that scanned its splits. It is one sort: a
 * file's key is its path, and the keys of its blocks are that path and their places in the scan.
 */
final class DropShuffle {
  /** No path has this character, so the keys of a file sort before those of any other. */
  private static final String END_OF_PATH = "\0";

  /** A task gets at most about this much work, in plain bytes, unless one file has more. */
  private static final long MOST_WORK = 4L << 30;

  /** Creating a file takes about as long as copying this many bytes. */
  private static final long WORK_OF_FILE = 4 << 20;

  private static final int TASKS_PER_CORE = 4;

  private record Scanned(CorpusFile file, FileProgress progress) implements Serializable {}

  /** A value of the shuffle, with its key. */
  private record Keyed(String key, Serializable value) {}

  private final JavaSparkContext spark;
  private final ScanJob job;
  private final List<JavaRDD<Keyed>> blocks = new ArrayList<>();

  DropShuffle(JavaSparkContext spark, ScanJob job) {
    this.spark = spark;
    this.job = job;
  }

  /** Takes the next wave, whose output must stay stored until the copy has been made. */
  void add(Wave wave, List<PartitionStart> starts) {
    int number = blocks.size();
    boolean countsRows = job.config.get().request().options().reads(RecordFormat.PARQUET);
    blocks.add(
        StoredOutput.map(
            wave.outputs(),
            starts,
            Drops.class,
            (ofTask, start) -> {
              // Only a task with a single split can start inside a file.
              long distance = countsRows ? start.sums().records() : start.sums().offset();
              String task =
                  String.format(Locale.ROOT, "%010d%010d", number, TaskContext.getPartitionId());
              AtomicLong index = new AtomicLong();
              return ofTask.map(
                  block ->
                      new Keyed(
                          block.path()
                              + END_OF_PATH
                              + task
                              + String.format(Locale.ROOT, "%019d", index.getAndIncrement()),
                          block.movedBy(distance)));
            }));
  }

  /** Gives these files in at least one partition. The drops of other files are discarded. */
  JavaRDD<FileDrops> byFile(List<FileResult> files) {
    Shipping shipping = Shipping.needed();
    Shipping.Shared<TaskConfig> config = job.config;
    ReadCounter reads = job.reads;
    KeyRanges ranges = new KeyRanges(firstKeysOfTasks(files));
    JavaRDD<Keyed> heads =
        spark
            .parallelize(
                files.stream()
                    .map(file -> shipping.wrap(new Scanned(file.file(), file.reached())))
                    .toList(),
                ranges.numPartitions())
            .map(Shipping::<Scanned>open)
            .map(scanned -> new Keyed(scanned.file.path() + END_OF_PATH, scanned));
    return blocks.stream()
        .reduce(heads, JavaRDD::union)
        .keyBy(Keyed::key)
        .mapValues(keyed -> shipping.wrap(keyed.value))
        .repartitionAndSortWithinPartitions(ranges)
        .values()
        .mapPartitions(sorted -> Generator.iterator(new Files(sorted, config.get(), reads)));
  }

  private List<String> firstKeysOfTasks(List<FileResult> files) {
    SortedMap<String, Long> work = new TreeMap<>();
    for (FileResult result : files) {
      CorpusFile file = result.file();
      work.put(
          file.path() + END_OF_PATH,
          WORK_OF_FILE + file.length() * CodecDetector.costOfByte(file.path()));
    }
    long all = work.values().stream().mapToLong(Long::longValue).sum();
    long share = Math.min(MOST_WORK, all / TASKS_PER_CORE / Cores.expected(spark));
    List<String> firstKeys = new ArrayList<>(List.of(""));
    long inTask = 0;
    for (Map.Entry<String, Long> file : work.entrySet()) {
      if (inTask > 0 && inTask + file.getValue() > share) {
        firstKeys.add(file.getKey());
        inTask = 0;
      }
      inTask += file.getValue();
    }
    return firstKeys;
  }

  /** Each partition has the keys from its first up to that of the next. */
  private static final class KeyRanges extends Partitioner {
    private static final long serialVersionUID = 1;

    private final String[] firstKeys;

    KeyRanges(List<String> firstKeys) {
      this.firstKeys = firstKeys.toArray(new String[0]);
    }

    @Override
    public int numPartitions() {
      return firstKeys.length;
    }

    @Override
    public int getPartition(Object key) {
      int found = Arrays.binarySearch(firstKeys, key);
      return found >= 0 ? found : -found - 2;
    }
  }

  /** Opens one file after another, in a task. */
  private static final class Files implements Generator<FileDrops> {
    private final Iterator<Serializable> sorted;
    private final ReadAhead inputs;
    private @Nullable Serializable next;

    Files(Iterator<Serializable> sorted, TaskConfig config, ReadCounter reads) {
      this.sorted = sorted;

      this.inputs = config.newReadAhead(reads.forTask(TaskContext.get()));
      TaskContext.get().addTaskCompletionListener((TaskCompletionListener) ended -> inputs.close());
      advance();
    }

    @Override
    public @Nullable FileDrops generate() {
      while (next instanceof Drops) {
        advance();
      }
      if (!(next instanceof Scanned scanned)) {
        return null;
      }
      advance();

      return new FileDrops(
          scanned.file,
          scanned.progress,
          inputs.open(scanned.file),
          Generator.iterator(() -> nextBlockOf(scanned.file)));
    }

    private @Nullable Drops nextBlockOf(CorpusFile file) {
      if (next instanceof Drops block && block.path().equals(file.path())) {
        advance();
        return block;
      }
      return null;
    }

    private void advance() {
      next = sorted.hasNext() ? Shipping.open(sorted.next()) : null;
    }
  }
}
