package dev.kmpscan.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.kmpscan.cli.InProcess;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.listing.Inputs;
import dev.kmpscan.listing.Listing;
import dev.kmpscan.listing.Selection;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/**
 * A program to submit. It scans a {@link SlowStore} that misbehaves in one way after another, and
 * fails at the first answer that is not that of local files.
 */
public final class SlowStoreDriver {
  private static final int MIB = 1 << 20;
  private static final String BUCKET = "s3a://bucket/";

  /** The client for this bucket has a pool of only two connections. */
  private static final String TINY = "s3a://tiny/";

  private static final List<List<String>> COMMANDS =
      List.of(
          List.of("-n", "--on-error=skip", "needle", "mixed"),
          List.of("--archives", "--on-error=skip", "--split-size=3m", "needle", "mixed"),
          List.of("-l", "--archives", "--on-error=skip", "needle", "mixed"),
          List.of("--records=jsonl", "--split-size=5m", "needle", "mixed/plain.jsonl"),
          List.of("--records=parquet", "--field=text", "needle", "table"));

  private final JavaSparkContext spark;
  private final SlowStore store;
  private final Path root;

  private SlowStoreDriver(JavaSparkContext spark, SlowStore store, Path root) {
    this.spark = spark;
    this.store = store;
    this.root = root;
  }

  public static void main(String[] args) throws Exception {
    try (SlowStore store = new SlowStore(Duration.ofMillis(10), 90e6);
        JavaSparkContext spark = new JavaSparkContext(new SparkConf())) {
      store.settings().forEach(spark.hadoopConfiguration()::set);
      spark.hadoopConfiguration().set("fs.s3a.bucket.tiny.connection.maximum", "2");
      SlowStoreDriver driver = new SlowStoreDriver(spark, store, Path.of(args[0]));
      driver.writeCorpus();
      driver.aSmallObjectCostsOneRequest();
      driver.aLargeTreeIsListedFlat();
      driver.theRunRecordIsThatOfAScanWithoutReadingAhead();
      driver.aReplacedObjectIsAFaultOnlyIfTheScanGetsThere();
      driver.scansThatAreCutShortLeaveNothingBehind();
      driver.rowsAndFaultsAreThoseOfLocalFiles();
      System.out.println("passed");
    }
  }

  private void writeCorpus() throws IOException {
    Random random = new Random(1);
    StringBuilder lines = new StringBuilder();
    while (lines.length() < 24 * MIB) {
      String word = lines.isEmpty() || random.nextInt(200) == 0 ? "needle" : "hay";
      lines.append(
          "{\"text\":\""
              + word
              + HexFormat.of().formatHex(Bytes.random(random, 40, 256))
              + "\",\"other\":\""
              + random.nextLong()
              + "\"}\n");
    }
    byte[] text = Bytes.utf8(lines.toString());
    byte[] part = Arrays.copyOf(text, 6 * MIB);
    byte[] gzip = Packer.GZIP.pack(part);
    Path plain = Bytes.write(root.resolve("mixed/plain.jsonl"), text);
    Bytes.write(root.resolve("mixed/whole.gz"), gzip);
    Bytes.write(root.resolve("mixed/cut.gz"), Arrays.copyOf(gzip, gzip.length - MIB));
    Bytes.write(
        root.resolve("mixed/a.tar"),
        Archives.tar(Archives.item("a", part), Archives.item("b", gzip)));
    Bytes.write(
        root.resolve("mixed/a.zip"),
        Archives.storedZip(
            Archives.item("a", part), Archives.item("b", gzip), Archives.item("c", "needle")));
    for (int i = 0; i < 200; i++) {
      Bytes.write(root.resolve("mixed/small/" + i % 50 + "/" + i + ".gz"), Bytes.gzip("a needle"));
    }
    SparkSession.builder()
        .getOrCreate()
        .read()
        .schema("text string, other string")
        .json(plain.toString())
        .coalesce(1)
        .write()
        .option("parquet.block.size", 2 * MIB)
        .parquet(root + "/table");
    store.putTree(root.resolve("mixed"));
    store.putTree(root.resolve("table"));
  }

  private void aSmallObjectCostsOneRequest() {
    store.resetCounts();
    assertThat(run("needle", BUCKET + "mixed/small").lines()).hasSize(200);
    assertThat(store.count("GET")).isEqualTo(200);
    assertThat(store.requests).hasSize(203);
    assertThat(store.mostUnderWay).hasValueGreaterThan(2);

    store.listsBareEtags = true;
    assertThat(run("needle", BUCKET + "mixed/small").lines()).hasSize(200);
    store.listsBareEtags = false;
  }

  private void aLargeTreeIsListedFlat() throws IOException {
    Path object = Bytes.write(root.resolve("object"), "needle");
    List<String> keys =
        IntStream.range(0, 30_000)
            .mapToObj(i -> "tree/%04d/ü %d+&".formatted(i / 10, i % 10))
            .toList();
    keys.forEach(key -> store.put(key, object));
    Stream.of("0/", "_temporary/a", "a/../b", "a//b", "d_$folder$")
        .forEach(odd -> store.put("tree/" + odd, object));
    store.resetCounts();
    Listing listing =
        Inputs.of(Options.NONE.parse(ScanOptions.PATH, List.of(BUCKET + "tree")))
            .list(new Stores(spark.hadoopConfiguration()), List.of(), Selection.ALL);
    assertThat(listing.files().stream().map(CorpusFile::path).toList())
        .isEqualTo(keys.stream().map(BUCKET::concat).toList());
    assertThat(listing.warnings())
        .extracting(Warning::subject)
        .containsExactly(BUCKET + "tree/a/../", BUCKET + "tree/a//");
    assertThat(store.requests).hasSizeLessThan(60);
    assertThat(store.mostUnderWay).hasValueGreaterThan(1);
  }

  private void theRunRecordIsThatOfAScanWithoutReadingAhead() throws IOException {
    List<String> records = new ArrayList<>();
    for (String budget : List.of("0", "32m")) {
      Path out = root.resolve("out-" + budget);
      run(
              "--read-ahead",
              budget,
              "--output",
              out,
              "--archives",
              "--on-error=skip",
              "needle",
              BUCKET + "mixed")
          .lines();
      ObjectNode summary =
          (ObjectNode) new ObjectMapper().readTree(out.resolve("_kmpscan/summary.json").toFile());
      assertThat(((ObjectNode) summary.get("options")).remove("read_ahead")).isNotNull();
      // The summary has a checksum of the record of each file.
      records.add(summary.remove(List.of("timings")).toString());
    }
    assertThat(records.get(1)).isEqualTo(records.get(0));
  }

  private void aReplacedObjectIsAFaultOnlyIfTheScanGetsThere() throws IOException {
    Path plain = root.resolve("mixed/plain.jsonl");
    Path other = Files.copy(plain, root.resolve("other"));
    store.drops =
        request -> {
          if (request.key().equals("changing/b") && !request.range().startsWith("bytes=0-")) {
            store.put("changing/b", other);
          }
          return false;
        };
    store.put("changing/a", root.resolve("object"));
    store.put("changing/b", plain);
    assertThat(run("--limit=2", "needle", BUCKET + "changing").lines()).hasSize(2);
    store.put("changing/b", plain);
    Outcome outcome = run("-c", "needle", BUCKET + "changing");
    assertThat(outcome.complaint(1))
        .isEqualTo(BUCKET + "changing/b: it was replaced after it was listed");
  }

  /**
   * A connection that was left open would be missing from the tiny pool, and the last scan would
   * hang.
   */
  private void scansThatAreCutShortLeaveNothingBehind() throws InterruptedException {
    Path plain = root.resolve("mixed/plain.jsonl");
    IntStream.range(0, 20).forEach(i -> store.put("large/" + i, plain));
    for (String bucket : List.of(BUCKET, TINY)) {
      store.resetCounts();
      assertThat(run("-l", "--split-size=1g", "needle", bucket + "large").lines()).hasSize(20);
      assertThat(store.bytesSent).hasValueLessThan(20 * 3 * MIB);

      store.resetCounts();
      Thread scan = new Thread(() -> run("-c", "needle", bucket + "large"));
      scan.start();
      Eventually.holds(() -> assertThat(store.bytesSent).hasValueGreaterThan(8 * MIB));
      spark.cancelAllJobs();
      scan.join();
      Eventually.holds(
          () -> {
            assertThat(store.underWay).hasValue(0);
            assertThat(
                    spark
                        .parallelize(List.of(1, 2), 2)
                        .filter(i -> hasThreadsThatReadAhead())
                        .count())
                .isZero();
          });
    }
    store.resetCounts();
    assertThat(run("-c", "needle", TINY + "large/0").lines()).hasSize(1);
    // Each executor has a pool of its own.
    assertThat(store.mostUnderWay).hasValueLessThanOrEqualTo(4);
  }

  private static boolean hasThreadsThatReadAhead() {
    return Thread.getAllStackTraces().keySet().stream()
        .anyMatch(thread -> thread.getName().equals("kmpscan-read-ahead"));
  }

  private void rowsAndFaultsAreThoseOfLocalFiles() {
    List<String> local = answers("file:" + root + "/");
    AtomicInteger gets = new AtomicInteger();
    store.drops = request -> gets.incrementAndGet() % 11 == 0;
    assertThat(answers(BUCKET)).as("with dropped connections").isEqualTo(local);
    assertThat(gets).hasValueGreaterThan(100);

    store.drops = request -> false;
    store.capacity = 4;
    store.resetCounts();
    assertThat(answers(BUCKET)).as("with throttling").isEqualTo(local);
    assertThat(store.throttled).hasValueBetween(1, store.requests.size() / 2);
  }

  /** The rows and the messages of each command, without the corpus's place and the time taken. */
  private List<String> answers(String base) {
    List<String> answers = new ArrayList<>();
    for (List<String> command : COMMANDS) {
      int last = command.size() - 1;
      Outcome outcome = run("--format=jsonl", command.subList(0, last), base + command.get(last));
      assertThat(outcome.lines()).hasSizeGreaterThan(200);
      answers.add(
          (outcome.out() + outcome.err()).replace(base, "").replaceAll(" in [\\d.]+ s", ""));
    }
    return answers;
  }

  private Outcome run(Object... arguments) {
    return InProcess.run(spark, arguments);
  }
}
