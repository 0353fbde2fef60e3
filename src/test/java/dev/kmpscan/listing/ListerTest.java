package dev.kmpscan.listing;

import static dev.kmpscan.testing.Bytes.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.ReadListener;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListerTest {
  private static final Stores STORES = new Stores(new Configuration(false));
  private static final NameFilter ALL = new NameFilter(List.of(), List.of());

  @TempDir Path root;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a b",
        "a%20b",
        "100%",
        "a,b",
        "t16:00",
        "x[1]",
        "_a",
        ".a",
        "{a,b}",
        "*",
        "a\\b",
        "a\nb",
        "a#b?c",
        "é漢\ud83d\ude00",
        " a ",
        "-"
      })
  void anyNameIsListedOnceAndItsPathReopensIt(String name) throws IOException {
    write(root.resolve("x1"), "other");
    Path directory = root.resolve(name);
    Path file = write(directory.resolve(name), "content");
    for (String path : List.of(file.toString(), directory.toString(), "file://" + file)) {
      assertThat(list(ALL, path).files())
          .extracting(CorpusFile::path)
          .containsExactly("file:" + file);
    }
    CorpusFile reopened = list(ALL, "file:" + file).files().get(0);
    assertThat(content(reopened)).isEqualTo("content");
  }

  @Test
  void aNameThatIsNotUtf8IsStillRead() throws IOException {
    write(Path.of(URI.create(root.toUri() + "caf%E9")), "content");
    CorpusFile file = list(ALL, root.toString()).files().get(0);
    assertThat(file.path()).endsWith("/caf\udce9");
    assertThat(content(file)).isEqualTo("content");
  }

  @Test
  void filesAreOrderedByTheirUtf8Bytes() throws IOException {
    List<String> names = List.of("B", "a.txt", "a/b", "a0", "é", "\uff5e", "\ud83d\ude00");
    create(names.toArray(new String[0]));
    assertThat(names(ALL, "")).isEqualTo(names);
  }

  @Test
  void linksAreFollowedButNotAroundALoop() throws IOException {
    create("d/f", "elsewhere/g");
    Files.createSymbolicLink(root.resolve("d/loop"), Path.of("."));
    Files.createSymbolicLink(root.resolve("d/dead"), Path.of("missing"));
    Files.createSymbolicLink(root.resolve("d/self"), Path.of("self"));
    Files.createSymbolicLink(root.resolve("d/out"), Path.of("../elsewhere"));
    assertThat(names(ALL, "d")).containsExactly("d/f", "d/out/g");
    assertThat(list(ALL, root + "/d").warnings())
        .extracting(Warning::subject)
        .containsExactly("file:" + root + "/d/dead", "file:" + root + "/d/self");
    assertThat(names(ALL, "d/out/../d/f")).containsExactly("d/f");
  }

  @Test
  void onlyHadoopsLeftoversAreSkipped() throws IOException {
    create(".hidden", "_SUCCESS", "a", ".a.crc", "a.crc", "_temporary/0/part", "d/_temporary");
    assertThat(names(ALL, "")).containsExactly(".hidden", "_SUCCESS", "a", "a.crc", "d/_temporary");
    assertThat(names(ALL, ".a.crc")).containsExactly(".a.crc");
  }

  @Test
  void recordsAreNotLookedForInBookkeepingUnlessItIsAskedFor() throws IOException {
    create("d/_SUCCESS", "d/_committed_1", "d/_started_1", "d/.spark-staging-7/p", "d/._a");
    create("d/.DS_Store", "d/__MACOSX/a", "d/_spark_metadata/0", "d/_common_metadata");
    create("d/.a", "d/_a", "d/_committed_to_memory", "d/_k=1/p", "d/a");
    NameFilter records = Inputs.of(options("jsonl", "d")).filter();
    for (String path : List.of("d", "d/*")) {
      assertThat(names(records, path))
          .containsExactly("d/.a", "d/_a", "d/_committed_to_memory", "d/_k=1/p", "d/a");
    }
    assertThat(names(records, "d/*/p")).containsExactly("d/_k=1/p");
    assertThat(names(records, "d/._a", "*/_SUCCESS", "d/_sta*"))
        .containsExactly("d/._a", "d/_SUCCESS", "d/_started_1");
    assertThat(names(new NameFilter(List.of("_SUCC*", "*_1"), List.of(), true), "d"))
        .containsExactly("d/_SUCCESS");
    assertThat(names(ALL, "d")).hasSize(14);
  }

  @ParameterizedTest
  @CsvSource({
    "a Delta, k=1, _delta_log/0.json _delta_log/1.checkpoint.parquet _change_data/c.parquet ab/deletion_vector_1.bin",
    "an Iceberg, data/k=1, metadata/v1.metadata.json metadata/snap-1.avro data/k=1/0-deletes.parquet",
    "a Hudi, 2024/01, .hoodie/hoodie.properties 2024/01/.hoodie_partition_metadata 2024/01/.f_1.log.1_0-1-2"
  })
  void aTableIsWarnedOfHoweverItsDataIsNamed(String format, String partition, String metadata)
      throws IOException {
    String data = "w/t/" + partition + "/p.parquet";
    create(data, "w/other/metadata/q.parquet");
    Stream.of(metadata.split(" ")).forEach(name -> create("w/t/" + name));
    for (String path :
        List.of("w", "w/t", "w/t/*", "w/t/" + partition, data, "w/t/" + partition + "/*")) {
      Listing listing =
          Inputs.of(options("parquet", path, "w/other")).list(STORES, List.of(), Selection.ALL);
      assertThat(listing.files())
          .extracting(CorpusFile::path)
          .containsExactly(
              "file:" + root + "/w/other/metadata/q.parquet", "file:" + root + "/" + data);
      assertThat(listing.warnings())
          .singleElement()
          .matches(warning -> warning.hidesMatches() && warning.subject().endsWith("/w/t"))
          .extracting(Warning::cause)
          .asString()
          .contains("is " + format + " table", "\"Searching any table\" in docs/spark-api.md");
    }
    String log = "w/t/" + metadata.split(" ")[0];
    for (Options notData : List.of(options("parquet", log), options("jsonl", data))) {
      Listing listing = Inputs.of(notData).list(STORES, List.of(), Selection.ALL);
      assertThat(listing.files()).hasSize(1);
      assertThat(listing.warnings()).isEmpty();
    }
  }

  @Test
  void aRemoteStoreIsAskedAboutFewOfTheDirectoriesAboveThePaths() {
    assertThat(Tables.directoriesAbove(List.of("s3a://b/t/k=1/p", "s3a://b/t/k=2/p")))
        .containsExactly("s3a://b/", "s3a://b/t/");
    List<String> paths = IntStream.range(0, 1000).mapToObj(i -> "s3a://b/t/" + i + "/p").toList();
    assertThat(Tables.directoriesAbove(paths)).hasSize(64).startsWith("s3a://b/", "s3a://b/t/");
  }

  @Test
  void aPathReachedTwiceIsListedOnce() throws IOException {
    create("d/a", "d/b");
    assertThat(names(ALL, "d", "d/", "d/a", "./d/../d/*")).containsExactly("d/a", "d/b");
  }

  @Test
  void globsReachAnyDepthAndAnyName() throws IOException {
    create("x[1]/t16:00.log", "x1/b.log", "y/c.log", "y/c.txt", "y/z/d.log");
    assertThat(names(ALL, "*/*.log")).containsExactly("x1/b.log", "x[1]/t16:00.log", "y/c.log");
    assertThat(names(ALL, "x[1]/*")).containsExactly("x[1]/t16:00.log");
    assertThat(names(ALL, "{x1,y/z}")).containsExactly("x1/b.log", "y/z/d.log");
    assertThat(names(ALL, "y/c.{log,txt}")).containsExactly("y/c.log", "y/c.txt");
  }

  @Test
  @Timeout(30)
  void thousandsOfGlobsInOneDirectoryDoNotEachListIt() throws IOException {
    create(IntStream.range(0, 5000).mapToObj(i -> "f" + i + ".log").toArray(String[]::new));
    String[] globs = IntStream.range(1, 5000).mapToObj(i -> "f" + i + ".*").toArray(String[]::new);
    assertThat(names(ALL, globs)).hasSize(4999).doesNotContain("f0.log");
  }

  @Test
  void aDoubleStarIsRefusedRatherThanTakenForOne() throws IOException {
    create("a.log", "x/b.log", "x/y/c.log");
    assertThatThrownBy(() -> names(ALL, "**/*.log")).hasMessageContaining("--include");
  }

  @Test
  void filtersGoByName() throws IOException {
    create("a.log", "a.txt", "old/b.log", "new/b.log", "new/skip.log");
    NameFilter filter = new NameFilter(List.of("*.log"), List.of("old", "skip.*"));
    assertThat(names(filter, "")).containsExactly("a.log", "new/b.log");
    assertThat(names(filter, "a.txt")).containsExactly("a.txt");
  }

  @ParameterizedTest
  @ValueSource(strings = {"missing", "*.none", "a/b", "x["})
  void aPathThatNamesNothingIsAFault(String path) {
    create("a");
    assertThatThrownBy(() -> names(ALL, "a", path))
        .isInstanceOf(FileFault.class)
        .hasMessageStartingWith(root + "/" + path + ": ");
  }

  @Test
  void aFileIsReadUpToItsListedLength() throws IOException {
    Path path = write(root.resolve("f"), "12345");
    CorpusFile file = list(ALL, path.toString()).files().get(0);
    write(path, "12345678");
    assertThat(content(file)).isEqualTo("12345");
    write(path, "123");
    assertThatThrownBy(() -> content(file)).hasMessageContaining("5 bytes that it had when listed");
    Files.delete(path);
    assertThatThrownBy(() -> content(file))
        .hasMessage("file:" + path + ": no such file or directory");
  }

  private static String content(CorpusFile file) throws IOException {
    try (FileInput input = STORES.open(file, ReadListener.NONE)) {
      input.select(0, file.length());
      return new String(input.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private Options options(String records, String... paths) {
    return Options.NONE
        .parse(ScanOptions.PATH, Stream.of(paths).map(path -> root + "/" + path).toList())
        .parse(ScanOptions.RECORDS, List.of(records));
  }

  private void create(String... names) {
    Stream.of(names).forEach(name -> write(root.resolve(name), "x"));
  }

  private List<String> names(NameFilter filter, String... paths) throws IOException {
    String[] absolute = Stream.of(paths).map(path -> root + "/" + path).toArray(String[]::new);
    return list(filter, absolute).files().stream()
        .map(file -> file.path().substring(("file:" + root + "/").length()))
        .toList();
  }

  private static Listing list(NameFilter filter, String... paths) throws IOException {
    return new Inputs(List.of(paths), List.of(), filter, false)
        .list(STORES, List.of(), Selection.ALL);
  }
}
