package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmpscan.job.ScanRun;
import dev.kmpscan.job.Since;
import dev.kmpscan.listing.Inputs;
import dev.kmpscan.listing.Selection;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.collector.ResultKind;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.ReadListener;
import dev.kmpscan.store.Stores;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PrivilegedExceptionAction;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.spark.Partition;
import org.apache.spark.rdd.RDD;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("tools")
class HdfsTest extends CommandTestBase {
  private static final int BLOCK = 1 << 20;
  private static MiniDFSCluster cluster;
  private static FileSystem hdfs;

  @BeforeAll
  static void startCluster(@TempDir Path storage) throws IOException {
    Configuration conf = new Configuration();
    conf.setInt("dfs.blocksize", BLOCK);
    conf.setInt("dfs.replication", 1);
    // Clients reach the nodes at 127.0.0.1; the names serve only to tell their blocks apart.
    cluster =
        new MiniDFSCluster.Builder(conf, storage.toFile())
            .numDataNodes(2)
            .hosts(new String[] {"127.0.0.2", "127.0.0.3"})
            .build();
    hdfs = cluster.getFileSystem();
    byte[] text = new byte[6 * BLOCK];
    for (int edge = 1; edge < 6; edge++) {
      System.arraycopy(Bytes.utf8("NEEDLE"), 0, text, edge * BLOCK - edge, 6);
    }
    put("/in/a b%20[1]", text);
    put("/in/b.gz", Bytes.gzip("xNEEDLE"));
  }

  @AfterAll
  static void stopCluster() {
    cluster.shutdown();
  }

  @Test
  void matchesAcrossBlockEdgesAreFoundOnceAndWrittenBack() {
    List<Long> expected =
        IntStream.rangeClosed(1, 6)
            .mapToObj(i -> i < 6 ? (long) i * BLOCK - i : 6L * BLOCK + 1)
            .toList();
    assertThat(run("--columns=global_offset", "NEEDLE", url("/i?")).lines())
        .isEqualTo(expected.stream().map(String::valueOf).toList());
    assertThat(run("-l", "NEEDLE", url("/in/a b%20[1]")).lines())
        .containsExactly(url("/in/a b%20[1]"));
    run("--output", url("/out"), "NEEDLE", url("/in")).lines();
    assertThat(session().read().parquet(url("/out")).collectAsList())
        .extracting(row -> row.getLong(2))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void aPatternFileMayBeThereToo() throws IOException {
    put("/list", Bytes.utf8("NEEDLE\nhay\n"));
    assertThat(run("--count-by=pattern", "-f", url("/list"), url("/in")).lines())
        .containsExactly("NEEDLE:6", "hay:0");
  }

  @Test
  void eachTaskPrefersTheHostOfItsBlock() throws IOException {
    String path = url("/in/a b%20[1]");
    Stores stores = new Stores(jsc().hadoopConfiguration());
    Options options = Options.NONE.with(ScanOptions.PATH, path);
    Patterns patterns = new Patterns.Builder().addText("x").build();

    BlockLocation[] blocks =
        hdfs.getFileBlockLocations(new org.apache.hadoop.fs.Path(path), 0, 6 * BLOCK);
    try (ScanRun scan =
        new ScanRun(
            jsc(),
            stores,
            patterns,
            Request.of(options, ResultKind.MATCHES),
            Since.NOTHING,
            Selection.ALL)) {
      RDD<?> source = scan.distribute().rdd();
      while (source.dependencies().nonEmpty()) {
        source = source.dependencies().head().rdd();
      }
      assertThat(source.partitions()).hasSameSizeAs(blocks);
      for (Partition partition : source.partitions()) {
        assertThat(source.preferredLocations(partition).mkString(","))
            .isEqualTo(blocks[partition.index()].getHosts()[0]);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void flushedTextOfAnOpenFileIsFoundOnce(boolean mounted) throws IOException {
    String name = "/open-" + mounted + "/log";
    String directory = mounted ? mounted("/open-true") : url("/open-false");
    try (FSDataOutputStream log = hdfs.create(new org.apache.hadoop.fs.Path(name))) {
      flush(log, "NEEDLE NEE");
      assertThat(run("--columns=offset", "NEEDLE", directory + "/log").lines())
          .containsExactly("0");
      assertThat(nightly(directory)).containsExactly("0");
      assertThat(nightly(directory)).isEmpty();
      flush(log, "DLE");
      assertThat(nightly(directory)).containsExactly("7");
    }
    assertThat(nightly(directory)).as("once it is closed").isEmpty();
    try (FSDataOutputStream log = hdfs.append(new org.apache.hadoop.fs.Path(name))) {
      assertThat(nightly(directory)).as("once it is open again").isEmpty();
      flush(log, " NEEDLE");
      assertThat(nightly(directory)).containsExactly("14");
    }
    put(name, Bytes.utf8("NEEDLE" + "x".repeat(14)));
    assertThat(nightly(directory)).as("another file of that length").containsExactly("0");
  }

  @Test
  void aPatternFileThatIsStillOpenIsReadAsFarAsItIsFlushed() throws IOException {
    try (FSDataOutputStream list = hdfs.create(new org.apache.hadoop.fs.Path("/open-list"))) {
      flush(list, "NEEDLE\n");
      assertThat(run("--count-by=pattern", "-f", url("/open-list"), url("/in")).lines())
          .containsExactly("NEEDLE:6");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFileMayGrowButNotBeReplaced(boolean mounted) throws IOException {
    put("/rotated/log", new byte[100_000]);
    Stores stores = new Stores(jsc().hadoopConfiguration());
    List<String> paths = List.of(mounted ? mounted("/rotated") : url("/rotated"));
    CorpusFile listed =
        Inputs.of(Options.NONE.parse(ScanOptions.PATH, paths))
            .list(stores, List.of(), Selection.ALL)
            .files()
            .get(0);
    try (FSDataOutputStream log = hdfs.append(new org.apache.hadoop.fs.Path("/rotated/log"))) {
      flush(log, "more");
      assertThat(read(stores, listed)).hasSize(100_000);
    }
    assertThat(read(stores, listed)).hasSize(100_000);
    String replaced = listed.path() + ": it was replaced after it was listed";
    try (FileInput input = stores.open(listed, ReadListener.NONE)) {
      input.readHead(0);
      hdfs.rename(
          new org.apache.hadoop.fs.Path("/rotated/log"),
          new org.apache.hadoop.fs.Path("/rotated-" + mounted));
      put("/rotated/log", new byte[200_000]);
      input.select(0, listed.length());
      assertThatThrownBy(input::readAllBytes).hasMessage(replaced);
    }
    assertThatThrownBy(() -> read(stores, listed)).hasMessage(replaced);
  }

  @ParameterizedTest
  @CsvSource({"/user/*/logs, /user/bob/logs", "/user/*/l*, /user/bob", "/user/*/*/f, /user/bob"})
  void aGlobThatMeetsAClosedDirectorySkipsAndNamesIt(String glob, String named) throws Exception {
    put("/user/ann/logs/f", Bytes.utf8("NEEDLE"));
    put("/user/bob/logs/f", Bytes.utf8("NEEDLE"));
    hdfs.setPermission(new org.apache.hadoop.fs.Path("/user/bob"), new FsPermission("700"));
    assertThat(runAsAnn("NEEDLE", url(glob)).complaint(1))
        .startsWith(url(named) + ": Permission denied");
    Outcome skipped = runAsAnn("--on-error=skip", "-l", "NEEDLE", url(glob));
    assertThat(skipped.lines()).containsExactly(url("/user/ann/logs/f"));
    assertThat(skipped.err()).contains("skipped: " + url(named) + ": Permission denied");
    assertThat(runAsAnn("--on-error=skip", "NEEDLE", url("/user/bob/logs/f")).err())
        .contains("skipped: " + url("/user/bob/logs/f"));
  }

  private Outcome runAsAnn(Object... args) throws IOException, InterruptedException {
    PrivilegedExceptionAction<Outcome> command = () -> run(args);
    return UserGroupInformation.createRemoteUser("ann").doAs(command);
  }

  private List<String> nightly(String directory) throws IOException {
    Path out = root.resolve("out");
    List<String> since = Files.exists(out) ? List.of("--since=" + out, "--overwrite") : List.of();
    run(since, "--output", out, "--format=text", "--columns=offset", "NEEDLE", directory).lines();
    return partLines(out);
  }

  /** The same directory, through a mount table. */
  private String mounted(String path) {
    String table = path.substring(1);
    jsc().hadoopConfiguration().set("fs.viewfs.mounttable." + table + ".link./mount", url(path));
    return "viewfs://" + table + "/mount";
  }

  private static byte[] read(Stores stores, CorpusFile file) throws IOException {
    try (FileInput input = stores.open(file, ReadListener.NONE)) {
      input.select(0, file.length());
      return input.readAllBytes();
    }
  }

  private static void flush(FSDataOutputStream out, String text) throws IOException {
    out.write(Bytes.utf8(text));
    out.hflush();
  }

  private static String url(String path) {
    return hdfs.getUri() + path;
  }

  private static void put(String path, byte[] content) throws IOException {
    try (OutputStream out = hdfs.create(new org.apache.hadoop.fs.Path(path))) {
      out.write(content);
    }
  }
}
