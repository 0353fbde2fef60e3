package dev.kmpscan.bench;

import static dev.kmpscan.bench.Benchmark.RARE;

import com.sun.management.OperatingSystemMXBean;
import dev.kmpscan.bench.Race.Entrant;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.LongAdder;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** One gzip member, which takes two passes: what they cost the tasks, and what the driver. */
final class OneMember extends SparkListener {
  private static final Path FILE = Compressed.FILES.resolve("member.gz");

  /** As many as the planner makes of a terabyte for a thousand cores. */
  private static final int MANY_RANGES = 2000;

  private final JavaSparkContext spark;
  private final long matches;
  private final LongAdder taskNanos = new LongAdder();

  private OneMember(JavaSparkContext spark, long matches) {
    this.spark = spark;
    this.matches = matches;
    spark.sc().addSparkListener(this);
  }

  static void all() throws Exception {
    long matches = Entrants.ripgrep("-z", RARE, FILE);
    try (JavaSparkContext spark = new JavaSparkContext(EmptyJob.conf())) {
      OneMember job = new OneMember(spark, matches);
      job.timeOfJob();
      job.workOfTasks();
    }
  }

  static void manySeams() throws Exception {
    long matches = Entrants.ripgrep("-z", RARE, FILE);
    try (JavaSparkContext spark =
        new JavaSparkContext(EmptyJob.conf().set("spark.default.parallelism", "1000"))) {
      new OneMember(spark, matches).workOfDriver();
    }
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd task) {
    TaskMetrics metrics = task.taskMetrics();
    taskNanos.add(metrics.executorCpuTime() + metrics.executorDeserializeCpuTime());
  }

  private void timeOfJob() throws Exception {
    double[] best = Race.run(4, List.of(new Entrant(() -> count(16), matches)));
    Race.row("One gzip member in 16 splits, on two cores", Race.time(best[0]));
  }

  private void workOfTasks() throws Exception {
    double split = Double.POSITIVE_INFINITY;
    double whole = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 4; round++) {
      split = Math.min(split, taskSeconds(16));
      whole = Math.min(whole, taskSeconds(1));
    }
    Race.row(
        "CPU time of all tasks for those 16 splits",
        Race.time(split),
        "one task " + Race.time(whole),
        split / whole);
  }

  /**
   * All the CPU time of this JVM that is not the tasks' or the watcher's counts as the driver's.
   */
  private void workOfDriver() throws Exception {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long before = heapInUse();
    long most = before;
    long start = system.getProcessCpuTime();
    long watching = 0;
    FutureTask<Double> job = new FutureTask<>(() -> taskSeconds(MANY_RANGES));
    new Thread(job).start();
    for (; !job.isDone(); Thread.sleep(1000)) {
      long paused = system.getProcessCpuTime();
      most = Math.max(most, heapInUse());
      watching += system.getProcessCpuTime() - paused;
    }
    double driver = (system.getProcessCpuTime() - start - watching) / 1e9 - job.get();
    System.out.println(
        Race.format(
            "| The driver's CPU time and heap for one gzip member in %,d splits | %s, %d MB | | |",
            MANY_RANGES, Race.time(driver), (most - before) / 1_000_000));
  }

  private double taskSeconds(int splits) throws Exception {
    spark.sc().listenerBus().waitUntilEmpty();
    taskNanos.reset();
    Race.check(count(splits), matches);
    spark.sc().listenerBus().waitUntilEmpty();
    return taskNanos.sum() / 1e9;
  }

  private long count(int splits) throws Exception {
    return Compressed.count(spark, FILE, Files.size(FILE) / splits + 1);
  }

  private static long heapInUse() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getCollectionUsage() != null)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
