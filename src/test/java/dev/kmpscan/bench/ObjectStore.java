package dev.kmpscan.bench;

import static dev.kmpscan.bench.Benchmark.GCIDE;
import static dev.kmpscan.bench.Benchmark.INPUTS;
import static dev.kmpscan.bench.Benchmark.LINUX;
import static dev.kmpscan.bench.Benchmark.RARE;
import static dev.kmpscan.bench.Records.LITERAL;
import static org.apache.spark.sql.functions.col;

import dev.kmpscan.api.KmpScan;
import dev.kmpscan.bench.Race.Entrant;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Packer;
import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.SlowStore;
import dev.kmpscan.testing.SparkRelease;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** Jobs over a simulated object store, in a Spark that is already running. */
public final class ObjectStore {
  private static final String BUCKET = "s3a://bucket/";
  private static final int SMALL_FILES = 2000;

  /** The content of a small file, which gzip packs into about 20 kB. */
  private static final int SMALL_CONTENT = 54_000;

  private static final int FETCH_THREADS = 32;
  private static final int FETCHED_RANGE = 16 << 20;

  private final SparkSession session;
  private final JavaSparkContext spark;
  private final SlowStore store;

  private ObjectStore(SparkSession session, SlowStore store) {
    this.session = session;
    this.spark = new JavaSparkContext(session.sparkContext());
    this.store = store;
    store.settings().forEach(spark.hadoopConfiguration()::set);
  }

  /** The two Sparks have different S3 clients, so each gets a JVM. */
  static void onBothSparks() throws Exception {
    for (SparkRelease release : SparkRelease.values()) {
      List<Object> classPath =
          List.of(
              "target/test-classes",
              SparkRelease.JAR,
              release.home() + "/jars/*",
              release.hadoopAws(),
              Files.readString(Path.of("target/bench.classpath")).strip());
      ProcessBuilder jvm =
          Programs.command(
              Programs.JAVA,
              "@conf/jvm.options",
              "--add-modules=jdk.incubator.vector",
              "-Xmx2g",
              "-Dinputs=" + INPUTS,
              "-Dlog4j2.configurationFile=conf/log4j2.properties",
              "-cp",
              String.join(":", Programs.words(classPath)),
              ObjectStore.class.getName(),
              System.getProperty("store", "30,90"));
      Race.check(jvm.inheritIO().start().waitFor(), 0);
    }
  }

  /**
   * Takes the milliseconds to the first byte and the MB/s of a connection, with a comma between.
   */
  public static void main(String[] args) throws Exception {
    String[] figures = args[0].split(",");
    try (SlowStore store =
            new SlowStore(
                Duration.ofMillis(Long.parseLong(figures[0])),
                1e6 * Double.parseDouble(figures[1]));
        SparkSession session = WarmJobs.start()) {
      Race.row(
          Race.format("**Spark %s, %s ms and %s MB/s**", session.version(), figures[0], figures[1]),
          "");
      ObjectStore jobs = new ObjectStore(session, store);
      jobs.largeObject();
      jobs.smallFiles("flat", i -> i + ".gz");
      jobs.smallFiles(
          "in 1,000 directories",
          i -> Race.format("%d/%d/%d/%d.gz", i % 10, i / 10 % 10, i / 100 % 10, i));
      jobs.againstLocalFiles();
    }
  }

  private void largeObject() throws Exception {
    store.put("linux.tar", LINUX);
    String path = BUCKET + "linux.tar";
    double[] best =
        Race.run(
            8,
            List.of(
                new Entrant(
                    () -> KmpScan.of(RARE).paths(path).count(spark),
                    Entrants.plainKmp(Bytes.utf8(RARE), LINUX)),
                new Entrant(() -> textReader(path, RARE), Entrants.sum("rg", "-aFc", RARE, LINUX)),
                new Entrant(() -> fetch(path), Files.size(LINUX))));
    String measure = "One object of 1.4 GB";
    Race.row(
        measure,
        Race.time(best[0]),
        "Spark's text reader " + Race.time(best[1]),
        best[1] / best[0]);
    Race.row(measure, Race.time(best[0]), "only fetching " + Race.time(best[2]), best[2] / best[0]);
  }

  private void smallFiles(String layout, IntFunction<String> names) throws Exception {
    Path directory = INPUTS.resolve("small " + layout.split(" ")[0]);
    try (InputStream text = Files.newInputStream(GCIDE)) {
      for (int i = 0; i < SMALL_FILES; i++) {
        Bytes.write(
            directory.resolve(names.apply(i)), Packer.GZIP.pack(text.readNBytes(SMALL_CONTENT)));
      }
    }
    store.putTree(directory);
    String path = BUCKET + directory.getFileName();
    Entrant ours =
        new Entrant(
            () -> KmpScan.of(LITERAL).paths(path).count(spark),
            Entrants.ripgrep("-z", LITERAL, directory));
    double time = Race.run(5, List.of(ours))[0];
    store.resetCounts();
    Race.run(1, List.of(ours));
    double requests = (double) store.requests.size() / SMALL_FILES;
    // The peer takes over a minute, nearly all of it waiting, so one round is enough.
    double peer =
        Race.run(
            1,
            List.of(
                new Entrant(
                    () -> textReader(path, LITERAL),
                    Entrants.sum("rg", "-zaFIc", LITERAL, directory))))[0];
    Race.row(
        "2,000 gzip files of 20 kB, " + layout,
        Race.format("%s, %.3f requests a file", Race.time(time), requests),
        "Spark's text reader " + Race.time(peer),
        peer / time);
  }

  private void againstLocalFiles() throws Exception {
    Path gzip = INPUTS.resolve("linux.tar.gz");
    long inLinux = Entrants.plainKmp(Bytes.utf8(RARE), LINUX);
    againstLocal("one gzip file of 220 MB", KmpScan.of(RARE), gzip, inLinux);
    againstLocal(
        "a zip of the Linux tree",
        KmpScan.of(RARE).archives(),
        INPUTS.resolve("linux.zip"),
        Entrants.ripgrep(RARE, INPUTS.resolve("linux")));
    Path lines = Records.proseAsJsonLines();
    long inProse = Records.matches(Records.prose());
    againstLocal("JSON Lines", KmpScan.of(LITERAL).records("jsonl").field("text"), lines, inProse);
    for (int files : List.of(2, 32)) {
      Path table = INPUTS.resolve("prose-in-" + files);
      if (!Files.exists(table.resolve("_SUCCESS"))) {
        session
            .read()
            .json(lines.toString())
            .repartition(files)
            .write()
            .mode("overwrite")
            .parquet(table.toString());
      }
      againstLocal(
          files + " files of Parquet",
          KmpScan.of(LITERAL).records("parquet").field("text"),
          table,
          inProse);
    }
  }

  private void againstLocal(String title, KmpScan scan, Path input, long matches) throws Exception {
    store.putTree(input);
    double[] best =
        Race.run(
            8,
            List.of(
                new Entrant(() -> scan.paths(BUCKET + input.getFileName()).count(spark), matches),
                new Entrant(() -> scan.paths(input.toString()).count(spark), matches)));
    Race.row(
        "Time over " + title,
        Race.time(best[0]),
        "local files " + Race.time(best[1]),
        best[0] / best[1]);
  }

  private long textReader(String path, String pattern) {
    return session
        .read()
        .option("recursiveFileLookup", true)
        .text(path)
        .filter(col("value").contains(pattern))
        .count();
  }

  /** Reads the object in parallel ranges through the same client, and counts its bytes. */
  private long fetch(String path) throws Exception {
    org.apache.hadoop.fs.Path object = new org.apache.hadoop.fs.Path(path);
    FileSystem fs = object.getFileSystem(spark.hadoopConfiguration());
    FileStatus status = fs.getFileStatus(object);
    List<Callable<Long>> ranges = new ArrayList<>();
    for (long start = 0; start < status.getLen(); start += FETCHED_RANGE) {
      long from = start;
      ranges.add(() -> fetch(fs, status, from, Math.min(FETCHED_RANGE, status.getLen() - from)));
    }
    ExecutorService threads = Executors.newFixedThreadPool(FETCH_THREADS);
    try {
      long bytes = 0;
      for (Future<Long> range : threads.invokeAll(ranges)) {
        bytes += range.get();
      }
      return bytes;
    } finally {
      threads.shutdown();
    }
  }

  private static long fetch(FileSystem fs, FileStatus status, long from, long length)
      throws Exception {
    try (FSDataInputStream in =
        fs.openFile(status.getPath())
            .withFileStatus(status)
            .opt("fs.s3a.experimental.input.fadvise", "random")
            .opt("fs.option.openfile.read.policy", "random")
            .build()
            .get()) {
      in.setReadahead(length);
      in.seek(from);
      return IOUtils.copyLarge(in, OutputStream.nullOutputStream(), 0, length, new byte[128 << 10]);
    }
  }
}
