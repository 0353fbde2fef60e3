package dev.kmpscan.job;

import dev.kmpscan.cluster.Jobs;
import dev.kmpscan.cluster.ReadCounter;
import dev.kmpscan.codec.split.CompressedRange;
import dev.kmpscan.codec.split.WindowPass;
import dev.kmpscan.codec.split.WindowProof;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.input.CompressedLayout;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.Split;
import dev.kmpscan.listing.Listing;
import dev.kmpscan.options.Options;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.Stores;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.LongConsumer;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the compressed files that would hold up the job into ranges. Tasks look at those few files
 * for seams, and make the first of the two passes that one gzip member needs.
 */
final class CompressedSplits {
  private record Work<T extends Serializable>(CorpusFile file, T input) implements Serializable {}

  private record Probe(@Nullable CompressedLayout layout) implements Serializable {}

  private final JavaSparkContext spark;
  private final Stores stores;
  private final ReadCounter reads;

  CompressedSplits(JavaSparkContext spark, Stores stores, ReadCounter reads) {
    this.spark = spark;
    this.stores = stores;
    this.reads = reads;
  }

  /** The splits of each file that is to be read in ranges. None that an earlier run has seen is. */
  Map<CorpusFile, List<Split>> plan(
      Listing listing, Map<String, FileProgress> seen, RangePolicy rule, Options options) {
    List<CorpusFile> large =
        listing.files().stream()
            .filter(f -> !seen.containsKey(f.path()) && rule.holdsUpTheJob(f))
            .toList();
    Map<CorpusFile, CompressedLayout> layouts =
        probe(CompressedLayout.allows(options) ? large : List.of(), options.withoutPatterns());
    Map<CorpusFile, List<Split>> splits = new HashMap<>();
    List<CorpusFile> withWindows = new ArrayList<>();
    layouts.forEach(
        (file, layout) -> {
          if (layout.splitting().needsWindows()) {
            withWindows.add(file);
          } else {
            splits.put(file, layout.splits(file, layout.cut(file, rule.rangeSize(file, 0))));
          }
        });
    layouts.keySet().retainAll(rule.worthTwoPasses(withWindows));
    splits.putAll(findWindows(layouts, rule));
    return splits;
  }

  private Map<CorpusFile, CompressedLayout> probe(List<CorpusFile> files, Options options) {
    Queue<Probe> probes =
        inTasks(
            "look for seams in compressed files",
            files.stream().map(file -> new Work<>(file, options)).toList(),
            Probe.class,
            (work, input) ->
                new Probe(CompressedLayout.probe(work.file(), input, work.input()).orElse(null)));
    Map<CorpusFile, CompressedLayout> layouts = new LinkedHashMap<>();
    for (CorpusFile file : files) {
      Optional.ofNullable(probes.remove().layout()).ifPresent(found -> layouts.put(file, found));
    }
    return layouts;
  }

  private Map<CorpusFile, List<Split>> findWindows(
      Map<CorpusFile, CompressedLayout> layouts, RangePolicy rule) {
    long length = layouts.keySet().stream().mapToLong(CorpusFile::length).sum();
    Queue<Work<CompressedRange>> ranges = new ArrayDeque<>();
    layouts.forEach(
        (file, layout) -> {
          List<CompressedRange> all = layout.cut(file, rule.rangeSize(file, length));
          all.subList(0, all.size() - 1).forEach(range -> ranges.add(new Work<>(file, range)));
        });
    Queue<WindowPass> passes = passOver(List.copyOf(ranges));
    Map<CorpusFile, List<Split>> splits = new HashMap<>();
    layouts.forEach(
        (file, layout) -> {
          WindowProof proof = new WindowProof(layout.splitting());
          while (!ranges.isEmpty() && ranges.element().file().equals(file)) {
            Optional<CompressedRange> again =
                proof.accept(ranges.remove().input(), passes.remove());
            while (again.isPresent()) {
              WindowPass pass = passOver(List.of(new Work<>(file, again.get()))).remove();
              again = proof.accept(again.get(), pass);
            }
          }
          splits.put(file, layout.splits(file, proof.ranges()));
        });
    return splits;
  }

  private Queue<WindowPass> passOver(List<Work<CompressedRange>> ranges) {
    return inTasks(
        "find the windows of " + ranges.size() + " ranges of gzip",
        ranges,
        WindowPass.class,
        (work, input) -> WindowPass.over(work.input(), input::from));
  }

  /** A task for each piece of work, which gets its file opened. The results are in order. */
  private <T extends Serializable, R extends Serializable> Queue<R> inTasks(
      String name, List<Work<T>> works, Class<R> type, Function2<Work<T>, FileInput, R> body) {
    Queue<R> results = new ArrayDeque<>();
    if (works.isEmpty()) {
      return results;
    }
    Shipping shipping = Shipping.needed();
    Shipping.Shared<Stores> shared = new Shipping.Shared<>(spark, stores, Stores.class);
    ReadCounter counter = reads;
    boolean retries = !spark.isLocal() && spark.getConf().getInt("spark.task.maxFailures", 4) > 1;
    try {
      List<Serializable> wrapped = works.stream().map(shipping::wrap).toList();
      Jobs.named(
              spark,
              name,
              () ->
                  spark
                      .parallelize(wrapped, wrapped.size())
                      .map(
                          work ->
                              shipping.wrap(
                                  run(opened(work), body, shared.get(), counter, retries)))
                      .collect())
          .forEach(result -> results.add(Shipping.open(result, type)));
      return results;
    } finally {
      shared.broadcast.unpersist(false);
    }
  }

  private static <T extends Serializable, R extends Serializable> R run(
      Work<T> work,
      Function2<Work<T>, FileInput, R> body,
      Stores stores,
      ReadCounter reads,
      boolean retries)
      throws Exception {
    LongConsumer onRead = reads.forTask(TaskContext.get());
    try (FileInput input = stores.open(work.file(), onRead)) {
      R result = body.call(work, input);
      // A read that failed because the task was killed says nothing about the file.
      onRead.accept(0);
      // A passing fault of the store must not leave the file to one core. A lasting one is the
      // scan's to report.
      if (input.hasFailed() && retries && TaskContext.get().attemptNumber() == 0) {
        throw new FileFault(work.file().path(), "it could not be read");
      }
      return result;
    }
  }

  @SuppressWarnings("unchecked") // It was wrapped as that.
  private static <T extends Serializable> Work<T> opened(Serializable wrapped) {
    return Shipping.open(wrapped, Work.class);
  }
}
