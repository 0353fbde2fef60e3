package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.listing.Inputs;
import dev.kmpscan.listing.Listing;
import dev.kmpscan.listing.Selection;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.ReadListener;
import dev.kmpscan.store.Stores;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Packer;
import dev.kmpscan.testing.S3Server;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("tools")
class S3Test extends CommandTestBase {
  private static final int SPLIT = 1 << 20;
  private static S3Server server;
  private FileSystem s3;

  @BeforeAll
  static void startServer(@TempDir Path scratch) throws Exception {
    server = new S3Server(scratch);
    server.createBucket("bucket");
  }

  @AfterAll
  static void stopServer() throws IOException {
    FileSystem.closeAll();
    server.close();
  }

  @BeforeEach
  void connect() throws IOException {
    server.configure(jsc().hadoopConfiguration());
    s3 = FileSystem.get(URI.create("s3a://bucket/"), jsc().hadoopConfiguration());
  }

  @Test
  void aSplitAsksOnlyForTheHeadAndItsOwnRange() throws IOException {
    byte[] text = new byte[4 * SPLIT];
    IntStream.of(1, 2, 3)
        .forEach(i -> System.arraycopy(Bytes.utf8("NEEDLE"), 0, text, i * SPLIT - i, 6));
    put("split/f", text);
    assertThat(run("--split-size=1m", "--columns=offset", "NEEDLE", "s3a://bucket/split").lines())
        .containsExactly("1048575", "2097150", "3145725");
    assertThat(requests("GET", "/split/f"))
        .containsExactlyInAnyOrder(
            "0-1048575",
            "0-4095",
            "1048571-2097151",
            "0-4095",
            "2097147-3145727",
            "0-4095",
            "3145723-4194303");
    assertThat(requests("HEAD", "/split/f")).isEmpty();
  }

  @Test
  void aCompressedFileIsFetchedOnce() throws IOException {
    byte[] stored = Packer.GZIP.pack(Bytes.random(new Random(1), 3 * SPLIT - 9000, 256));
    put("packed/f", stored);
    assertThat(run("--split-size=1m", "-c", "a", "s3a://bucket/packed/f").lines()).hasSize(1);
    assertThat(requests("GET", "/packed/f"))
        .containsExactlyInAnyOrder(
            "0-1048575", "1048576-" + (stored.length - 1), "0-4095", "0-4095");
  }

  @Test
  void theDriverMakesNoRequestPerFile() throws IOException {
    for (int i = 0; i < 20; i++) {
      put("many/" + i % 2 + "/" + i, Bytes.utf8("text"));
    }
    run("--limit=0", "x", "s3a://bucket/many").lines();
    // Two find the path, and one lists all below it.
    assertThat(server.requests).hasSize(3);
  }

  @Test
  void aTableAboveAGlobIsFoundWithoutARequestPerFile() throws Exception {
    server.put("bucket/lake/t/_delta_log/0.json", "{}");
    for (int i = 0; i < 40; i++) {
      server.put("bucket/lake/t/k=1/" + i + ".parquet", "");
    }
    server.requests.clear();
    Outcome outcome = run("--records=parquet", "--limit=0", "x", "s3a://bucket/lake/t/k=1/*");
    assertThat(outcome.err()).contains("s3a://bucket/lake/t: is a Delta table");
    // Each of three directories is asked for three names, and S3A takes two requests for a name.
    assertThat(server.requests).hasSizeLessThan(30);
  }

  @Test
  void keysWithADoubledSlashAreNotLeftOutInSilence() throws Exception {
    for (String key : List.of("a", "/b", "deep/c", "only//d", "plain/e")) {
      server.put("bucket/doubled/" + key, "needle");
    }
    for (String path : List.of("s3a://bucket/doubled", "s3a://bucket/doubled/*")) {
      Listing listing = list(path);
      assertThat(listing.files()).hasSize(3);
      assertThat(listing.warnings())
          .allMatch(Warning::hidesMatches)
          .extracting(Warning::subject)
          .containsExactly("s3a://bucket/doubled//", "s3a://bucket/doubled/only//");
    }
    server.createBucket("rooted");
    server.put("rooted/a", "needle");
    assertThat(list("s3a://rooted").warnings()).isEmpty();
    server.put("rooted//b", "needle");
    assertThat(list("s3a://rooted").warnings()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"server", "client", "none"})
  void anObjectThatIsReplacedIsAFaultAlsoBetweenTwoGets(String detection) throws Exception {
    server.createBucket(detection);
    Configuration conf = jsc().hadoopConfiguration();
    conf.set("fs.s3a.bucket." + detection + ".change.detection.mode", detection);
    server.put(detection + "/logs/log", "a".repeat(SPLIT));
    CorpusFile listed = list("s3a://" + detection + "/logs").files().get(0);
    String replaced = listed.path() + ": it was replaced after it was listed";
    try (FileInput input = new Stores(conf).open(listed, ReadListener.NONE)) {
      input.readHead(0);
      server.put(detection + "/logs/log", "a".repeat(SPLIT) + "longer");
      input.select(SPLIT / 2, SPLIT);
      assertThatThrownBy(input::readAllBytes).hasMessage(replaced);
    }
    try (FileInput input = new Stores(conf).open(listed, ReadListener.NONE)) {
      assertThatThrownBy(() -> input.readHead(0)).hasMessage(replaced);
    }
  }

  @Test
  void aCommitterThatCannotStartIsRefusedBeforeTheScan() throws Exception {
    server.createBucket("plain");
    server.put("plain/log", "needle");
    Configuration conf = jsc().hadoopConfiguration();
    conf.setBoolean("fs.s3a.bucket.plain.committer.magic.enabled", false);
    conf.set("fs.s3a.committer.name", "magic");
    try {
      assertThat(run("--output=s3a://plain/out", "needle", "s3a://plain/log").complaint(2))
          .startsWith("s3a://plain/out: its committer cannot be used: ")
          .contains("magic");
    } finally {
      conf.unset("fs.s3a.committer.name");
    }
    assertThat(requests("GET", "/plain/log")).isEmpty();
  }

  @Test
  void oddNamesAreReadAndResultsWrittenBack() throws IOException {
    List<String> names = List.of("100%", "_a", "a b", "a%20b", "a,b", "t16:00", "x[1]");
    for (String name : names) {
      put("odd/" + name, Bytes.utf8("a needle"));
    }
    List<String> paths = names.stream().map(name -> "s3a://bucket/odd/" + name).toList();
    assertThat(run("-l", "needle", paths).lines()).isEqualTo(paths);
    run("--output=s3a://bucket/out", "needle", "s3a://bucket/odd/*").lines();
    assertThat(session().read().parquet("s3a://bucket/out").collectAsList())
        .extracting(row -> row.getString(0))
        .containsExactlyInAnyOrderElementsOf(paths);
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "directory", "partitioned", "magic"})
  void nightlyRunsReplaceEachOtherThroughTheConfiguredCommitter(String committer)
      throws IOException {
    jsc().hadoopConfiguration().set("fs.s3a.committer.name", committer);
    jsc().hadoopConfiguration().set("fs.s3a.committer.staging.tmp.path", root.toString());
    String out = "s3a://bucket/out-" + committer;
    List<String> args =
        List.of("--output", out, "--format=text", "--columns=offset", "needle", "s3a://bucket/log");
    put("log", Bytes.utf8("needle" + "x".repeat(5000) + "nee"));
    run(args).lines();
    assertThat(server.requests.stream().anyMatch(request -> request.url().endsWith("?uploads")))
        .as("a multipart upload, as only the S3A committers make of a small file")
        .isEqualTo(!committer.equals("file"));
    put("log", Bytes.utf8("needle" + "x".repeat(5000) + "needle"));
    run("--overwrite", "--since", out, args).lines();
    assertThat(session().read().textFile(out).collectAsList()).containsExactly("5006");
    jsc().hadoopConfiguration().unset("fs.s3a.committer.name");
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "directory", "partitioned", "magic"})
  void aCleanedCorpusIsWrittenAndReplacedThroughEachCommitter(String committer) throws IOException {
    jsc().hadoopConfiguration().set("fs.s3a.committer.name", committer);
    jsc().hadoopConfiguration().set("fs.s3a.committer.staging.tmp.path", root.toString());
    String clean = "s3a://bucket/clean-" + committer;
    List<String> names = List.of("_a", "a b", "d/k=1/f", "d/t16:00");
    for (String name : names) {
      put("corpus/" + name, Bytes.gzip("a\nb\nc\n"));
    }
    run("--clean-to", clean, "a", "s3a://bucket/corpus").lines();
    run("--clean-to", clean, "--overwrite", "b", "s3a://bucket/corpus").lines();
    jsc().hadoopConfiguration().unset("fs.s3a.committer.name");

    assertThat(run("--whole", "-ea", "-eb", "-ec", clean).lines())
        .isEqualTo(
            names.stream()
                .flatMap(name -> Stream.of(":a", ":c").map(line -> clean + "/" + name + line))
                .toList());
  }

  private Listing list(String path) throws IOException {
    return Inputs.of(Options.NONE.parse(ScanOptions.PATH, List.of(path)))
        .list(new Stores(jsc().hadoopConfiguration()), List.of(), Selection.ALL);
  }

  private void put(String key, byte[] content) throws IOException {
    try (OutputStream out = s3.create(new org.apache.hadoop.fs.Path("s3a", "bucket", "/" + key))) {
      out.write(content);
    }
    server.requests.clear();
  }

  private static List<String> requests(String method, String key) {
    return server.requests.stream()
        .filter(request -> request.method().equals(method) && request.url().endsWith(key))
        .map(S3Server.Request::range)
        .toList();
  }
}
