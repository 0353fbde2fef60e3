package dev.kmpscan.job;

import dev.kmpscan.cluster.Jobs;
import dev.kmpscan.cluster.ReadCounter;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.input.FirstReads;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.ReadListener;
import dev.kmpscan.store.Stores;
import dev.kmpscan.store.ahead.ReadAhead;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;

/** Runs small pieces of work on opened files in Spark's tasks, to plan the scan. */
record FileTasks(
    JavaSparkContext spark, Stores stores, Optional<Long> readAhead, ReadCounter reads) {
  record Work<T extends Serializable>(CorpusFile file, T input) implements Serializable {}

  /** Gives the results in order. {@code body} deals with the faults of its file itself. */
  <T extends Serializable, R extends Serializable> Queue<R> run(
      String name, List<Work<T>> works, int mostPerTask, Function2<Work<T>, FileInput, R> body) {
    return run(name, works, mostPerTask, false, body);
  }

  /**
   * Like {@link #run}, for a {@code body} that reads each file's head. The heads are read ahead.
   */
  <R extends Serializable> Queue<R> runOnHeads(
      String name,
      List<CorpusFile> files,
      int mostPerTask,
      Function2<CorpusFile, FileInput, R> body) {
    List<Work<String>> works = files.stream().map(file -> new Work<>(file, "")).toList();
    return run(name, works, mostPerTask, true, (work, input) -> body.call(work.file(), input));
  }

  private <T extends Serializable, R extends Serializable> Queue<R> run(
      String name,
      List<Work<T>> works,
      int mostPerTask,
      boolean readsHeads,
      Function2<Work<T>, FileInput, R> body) {
    Queue<R> results = new ArrayDeque<>();
    if (works.isEmpty()) {
      return results;
    }
    Shipping shipping = Shipping.needed();
    Shipping.Shared<Stores> shared = new Shipping.Shared<>(spark, stores);
    ReadCounter counter = reads;
    Long budget = readAhead.orElse(null);
    boolean retries = !spark.isLocal() && spark.getConf().getInt("spark.task.maxFailures", 4) > 1;
    int tasks =
        Math.min(works.size(), Math.max(spark.defaultParallelism(), works.size() / mostPerTask));
    JavaRDD<Serializable> done =
        spark
            .parallelize(works.stream().map(shipping::wrap).toList(), tasks)
            .mapPartitions(
                some -> {
                  ReadListener listener = counter.forTask(TaskContext.get());
                  List<Serializable> ofTask = new ArrayList<>();
                  // Most pieces of work read only a few bytes, so reading ahead starts with little.
                  try (ReadAhead files =
                      new ReadAhead(shared.get(), Optional.ofNullable(budget), true, listener)) {
                    List<Work<T>> own = new ArrayList<>();
                    some.forEachRemaining(work -> own.add(Shipping.open(work)));
                    if (readsHeads) {
                      own.forEach(work -> files.announce(FirstReads.ofHead(work.file())));
                    }
                    for (Work<T> work : own) {
                      ofTask.add(shipping.wrap(runOne(work, body, files, listener, retries)));
                    }
                  }
                  return ofTask.iterator();
                });
    try {
      Jobs.named(spark, name, done::collect).forEach(result -> results.add(Shipping.open(result)));
      return results;
    } finally {
      shared.broadcast.unpersist(false);
    }
  }

  private static <T extends Serializable, R extends Serializable> R runOne(
      Work<T> work,
      Function2<Work<T>, FileInput, R> body,
      ReadAhead files,
      ReadListener listener,
      boolean retries)
      throws Exception {
    try (FileInput input = files.open(work.file())) {
      R result = body.call(work, input);
      // A read that failed because the task was killed says nothing about the file.
      listener.checkCancelled();
      // A passing fault of the store must not spoil the plan, so Spark gets to try once more. A
      // lasting fault is left for the scan to report.
      if (input.hasFailed() && retries && TaskContext.get().attemptNumber() == 0) {
        throw new FileFault(work.file().path(), "it could not be read");
      }
      return result;
    }
  }
}
