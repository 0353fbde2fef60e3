package dev.kmpscan.cli;

import static dev.kmpscan.testing.Archives.item;
import static dev.kmpscan.testing.Archives.storedZip;
import static dev.kmpscan.testing.Archives.tar;
import static dev.kmpscan.testing.Archives.zip;
import static dev.kmpscan.testing.Bytes.join;
import static dev.kmpscan.testing.Bytes.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kmpscan.api.KmpScan;
import dev.kmpscan.api.Match;
import dev.kmpscan.testing.Archives;
import dev.kmpscan.testing.Archives.Item;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Packer;
import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.ShakyFileSystem;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --archives} through the command, the Java API and the data source. */
class ArchivesTest extends CommandTestBase {
  private static final String ON = "--archives";
  private static final int LARGE = 9 << 20;

  @ParameterizedTest
  @ValueSource(strings = {"37", "200", "1g"})
  void eachMemberHasItsOwnPlaces(String splitSize) {
    mixedCorpus();
    String columns = "--columns=path,member,offset,global_offset,line,char_offset";
    Outcome outcome = run(ON, "--format=csv", columns, "--split-size", splitSize, "ab", root);
    assertThat(outcome.lines())
        .containsExactly(
            "path,member,offset,global_offset,line,char_offset",
            "file:1.txt,\"\",0,0,1,0",
            "file:1.txt,\"\",100,100,2,100",
            "file:2.zip,a,3,105,2,2",
            "file:2.zip,logs.tgz!/var/b.gz,0,108,1,0",
            "file:2.zip,logs.tgz!/var/b.gz,3,111,1,3",
            "file:2.zip,wide,6,119,2,2",
            "file:3.gz.xz,\"\",1,124,1,1",
            "file:4.tar,c,0,126,1,0");
    assertThat(outcome.err()).doesNotContain("warning").contains("4 files (128 ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"37", "1g"})
  void countsAndListsHaveARowForEachMember(String splitSize) {
    mixedCorpus();
    List<String> counts =
        List.of(
            "1.txt:2",
            "2.zip!/a:1",
            "2.zip!/logs.tgz!/var/b.gz:2",
            "2.zip!/wide:1",
            "3.gz.xz:1",
            "4.tar!/c:1");
    assertThat(run(ON, "-c", "--split-size", splitSize, "ab", root).lines()).isEqualTo(counts);
    List<String> names = counts.stream().map(row -> row.replaceAll(":.$", "")).toList();
    assertThat(run(ON, "-l", "--split-size", splitSize, "ab", root).lines()).isEqualTo(names);
    for (int limit : new int[] {1, 3}) {
      assertThat(run(ON, "-c", "--limit", limit, "--split-size", splitSize, "ab", root).lines())
          .isEqualTo(counts.subList(0, limit));
    }
  }

  @Test
  void theApiAndTheDataSourceGiveMembers() {
    mixedCorpus();
    KmpScan scan = KmpScan.of("ab").paths(root.toString()).archives().splitSize(100);
    List<String> members =
        List.of("", "", "a", "logs.tgz!/var/b.gz", "logs.tgz!/var/b.gz", "wide", "", "c");
    assertThat(scan.toRdd(jsc()).collect()).map(Match::member).isEqualTo(members);
    assertThat(scan.countByFile(jsc()).values()).containsExactly(2L, 4L, 1L, 1L);
    List<Row> rows =
        session()
            .read()
            .format("kmp")
            .option("pattern", "ab")
            .option("archives", true)
            .load(root.toString())
            .collectAsList();
    assertThat(rows).map(row -> row.getString(1)).isEqualTo(members);
  }

  @Test
  void aZipsTasksEachReadTheirShare() {
    Item[] items =
        IntStream.range(0, 64)
            .mapToObj(i -> item("m" + i, "x".repeat(200_000) + "ab"))
            .toArray(Item[]::new);
    long length = file("a.zip", storedZip(items)).toFile().length();
    assertThat(run(ON, "--split-size=1m", "ab", "shaky:" + root).lines()).hasSize(64);
    assertThat(ShakyFileSystem.BYTES_READ.get()).isBetween(length, length * 5 / 4);
    assertThat(ShakyFileSystem.OPEN_STREAMS).hasValue(0);
    ShakyFileSystem.reset();
    ShakyFileSystem.breakAt("a.zip", 5 << 20);
    assertThat(run(ON, "--on-error=skip", "--split-size=1m", "ab", "shaky:" + root).err())
        .contains("1 file unreadable")
        .doesNotContain("member");
  }

  @Test
  void aFaultNamesItsMemberAndSkipGoesOn() {
    byte[] cut = Arrays.copyOf(Bytes.gzip("ab ab"), 17);
    Path zip = file("a.zip", zip(item("a", "ab"), item("b.gz", cut), item("c", "ab")));
    String fault = "file:a.zip: member b.gz: bad gzip data: it is cut short";
    for (String splitSize : List.of("--split-size=30", "--split-size=1g")) {
      assertThat(run(ON, splitSize, "ab", zip).complaint(1)).startsWith(fault);
      // The cut may have fallen inside a word.
      Outcome outcome = run(ON, splitSize, "--on-error=skip", "-w", "ab", zip);
      assertThat(outcome.lines())
          .containsExactly("a.zip!/a:0:ab", "a.zip!/b.gz:0:ab", "a.zip!/c:0:ab");
      assertThat(outcome.err())
          .containsOnlyOnce(fault)
          .contains("partial: 1 record or member unreadable: rows of a damaged one are unverified");
    }
  }

  @Test
  void membersGetTheWarningsOfFiles() {
    byte[] wide = "the needle is here\r\n".getBytes(StandardCharsets.UTF_16LE);
    Stream<Item> some =
        Stream.of(item("late", join(utf8("a line\n".repeat(999)), wide)), item("empty.gz", ""));
    Stream<Item> many = IntStream.range(0, 9).mapToObj(i -> item(i + ".pdf", "%PDF-1.4"));
    Path tar = file("a.tar", tar(Stream.concat(some, many).toArray(Item[]::new)));
    assertThat(run(ON, "needle", tar).err())
        .contains("a.tar!/late: may hold UTF-16", "a.tar!/empty.gz: named as compressed")
        .contains("a.tar!/4.pdf: PDF", "4 more like that");
  }

  @Test
  void theAdviceLeadsToTheMatch() {
    byte[] member = Bytes.gzip("needle needle needle needle");
    file("a", tar(item("m", member)));
    file("b", zip(item("m", member)));
    file("c", Packer.XZ.pack(member));
    file("d", Packer.GZIP.pack(tar(item("m", member))));
    assertThat(run("-c", "needle needle", root).err().lines())
        .filteredOn(line -> line.endsWith("add --archives"))
        .hasSize(4);
    assertThat(run("--records=jsonl", "--on-error=skip", "needle", root.resolve("b")).err())
        .contains("add --archives");
    Outcome outcome = run(ON, "-c", "--fail-if=incomplete", "needle needle", root);
    assertThat(outcome.lines()).containsExactly("a!/m:3", "b!/m:3", "c:3", "d!/m:3");
    assertThat(outcome.err()).doesNotContain("warning");
  }

  @Test
  void namesStayText() throws IOException {
    String name = "=../../\033[2J\n<script>\u202e";
    Path zip =
        file("in/a.zip", zip(item(name, "ab"), item(name + ".gz", new byte[] {0x1f, (byte) 0x8b})));
    Path report = root.resolve("report.html");
    Outcome outcome = run(ON, "--on-error=skip", "--report", report, "ab", zip);
    String shown = "=../../\\x1b[2J\\n<script>\\u202e";
    assertThat(outcome.lines()).containsExactly("in/a.zip!/" + shown + ":0:ab");
    assertThat(outcome.err()).contains(shown).doesNotContain("\033");
    assertThat(Files.readString(report)).contains("a.zip!/=../../").doesNotContain("<script>");
    assertThat(run(ON, "ab", zip).complaint(1)).contains(shown);
    assertThat(run(ON, "--on-error=skip", "--format=csv", "ab", zip).out()).contains(",\"'=../");
    String json = run(ON, "--on-error=skip", "--format=jsonl", "ab", zip).out();
    assertThat(new ObjectMapper().readTree(json).get("member").asText()).isEqualTo(name);
  }

  @Test
  void aChangedArchiveIsSearchedAgainAndSaysSo() throws IOException {
    file("in/grown.tgz", Packer.GZIP.pack(tar(item("a", "ab"))));
    file("in/log.gz", Bytes.gzip("ab"));
    file("in/same.zip", zip(item("a", "ab")));
    Path in = root.resolve("in");
    run(ON, "--output", root.resolve("1"), "ab", in).lines();
    assertThat(run(ON, "--since", root.resolve("1"), "--output", root.resolve("2"), "ab", in).err())
        .contains("3 files unchanged")
        .doesNotContain("warning");
    append("in/grown.tgz", Packer.GZIP.pack(tar(item("b", "ab"))));
    append("in/log.gz", Bytes.gzip("ab"));
    Outcome outcome = run(ON, "--since", root.resolve("2"), "ab", in);
    assertThat(outcome.lines())
        .containsExactly("in/grown.tgz!/a:0:ab", "in/grown.tgz!/b:0:ab", "in/log.gz:2:ab");
    assertThat(outcome.err()).containsOnlyOnce("warning").contains("grown.tgz: has changed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"50", "1g"})
  void recordsAreReadInEachMember(String splitSize) {
    String good = "{\"t\":\"x\"}\n{\"t\":\"\\u0061b\",\"id\":7}\n";
    Path zip =
        file(
            "a.zip",
            zip(item("a", good), item("b", "{}\n{\n" + good), item("c.gz", Bytes.gzip(good))));
    List<Object> scan = List.of(ON, "--records=jsonl", "--field=t", "--split-size", splitSize);
    Outcome outcome = run(Programs.words(scan, "--on-error=skip", "ab", zip));
    assertThat(outcome.lines())
        .containsExactly(
            "a.zip!/a:2:7:t:0:2:ab", "a.zip!/b:4:7:t:0:2:ab", "a.zip!/c.gz:2:7:t:0:2:ab");
    assertThat(outcome.err()).containsOnlyOnce("a.zip: member b: line 2: ");
    assertThat(run(Programs.words(scan, "ab", zip)).complaint(1))
        .startsWith("file:a.zip: member b: line 2: ")
        .containsOnlyOnce("member");
    assertThat(run(Programs.words(scan, "--field=u", "--on-error=skip", "ab", zip)).err())
        .containsOnlyOnce("no record")
        .contains("--field u: no record");
  }

  @Test
  void aRecordTooLargeToHoldIsReadAgain() {
    IntFunction<Item> large =
        id -> item("m" + id, "{\"t\":\"" + "x".repeat(LARGE) + "ab\",\"id\":" + id + "}\n");
    Path tar = file("a", Packer.LZ4.pack(tar(large.apply(1), item("small", "{}"), large.apply(2))));
    assertThat(run(ON, "--records=jsonl", "--columns=member,id,position", "ab", tar).lines())
        .containsExactly("m1:1:" + LARGE, "m2:2:" + LARGE);
  }

  @Test
  void aMemberMayBeParquet() throws IOException {
    session().sql("select 'xab' t, 7 id").coalesce(1).write().parquet(root + "/table");
    byte[] parquet;
    try (Stream<Path> files = Files.list(root.resolve("table"))) {
      parquet =
          Files.readAllBytes(
              files.filter(f -> f.toString().endsWith(".parquet")).findAny().orElseThrow());
    }
    Path tar = file("a.tgz", Packer.GZIP.pack(tar(item("p", parquet), item("q", parquet))));
    assertThat(run(ON, "--records=parquet", "ab", tar).lines())
        .containsExactly("a.tgz!/p:1:7:t:1:3:ab", "a.tgz!/q:1:7:t:1:3:ab");
  }

  private void mixedCorpus() {
    file("1.txt", "ab\n" + "x".repeat(97) + "ab");
    byte[] logs = Packer.GZIP.pack(tar(item("var/b.gz", Bytes.gzip("ab ab"))));
    byte[] wide = "\ufeffx\nab".getBytes(StandardCharsets.UTF_16LE);
    file("2.zip", zip(item("a", "é\naba"), item("logs.tgz", logs), item("wide", wide)));
    file("3.gz.xz", Packer.XZ.pack(Bytes.gzip("xab")));
    file("4.tar", tar(item("c", "ab")));
  }

  @Test
  void membersAreChosenByNameAlsoInsideOtherArchives() {
    byte[] inner =
        Archives.tar(Archives.item("old/y.fna", ">y\nAC\n"), Archives.item("z.fna", ">z\nAC\n"));
    Path zip =
        file(
            "g.zip",
            Archives.zip(
                Archives.item("README.md", "# AC\n\nAbout AC.\n"),
                Archives.item("__MACOSX/._x.fna", "\0\5\26\7"),
                Archives.item("data/x.fna", ">x\nAC\n"),
                Archives.item("more.tgz", Packer.GZIP.pack(inner))));
    List<Object> args =
        List.of("--archives", "--records=fasta", "--columns=id", "--split-size=40", "AC", zip);

    assertThat(run(args).complaint(1)).contains("member README.md: line 1", "--include-member");
    Outcome skipping = run("--on-error=skip", args);
    assertThat(skipping.said("skipped: ")).hasSize(1);
    assertThat(skipping.err()).contains("1 record or member unreadable");

    assertThat(run("--include-member=*.fna", "--fail-if=incomplete", args).lines())
        .containsExactly("x", "y", "z");
    assertThat(run("--exclude-member=*.md", "--exclude-member=old", args).lines())
        .containsExactly("x", "z");
    assertThat(run("--include-member=*.fna", "--exclude-member=*.tgz", args).lines())
        .containsExactly("x");
    assertThat(run("--include-member=*.fa", args).said("warning: "))
        .singleElement()
        .asString()
        .startsWith("--include-member: ");
    assertThat(runWithoutSpark("--include-member=a/b", args).complaint(2)).contains("has a slash");
    assertThat(runWithoutSpark("--include-member=a", "AC", zip).complaint(2))
        .contains("needs --archives");
  }

  @Test
  void aZipThatDoesNotStartItsFileIsWarnedOf() {
    byte[] zip = Archives.zip(Archives.item("m.py", "print('needle')\n".repeat(9)));
    for (String start :
        List.of(
            "#!/usr/bin/env python3\n", "#!/bin/sh\n" + "# launcher\n".repeat(900), "PK\7\10")) {
      Outcome outcome =
          run(
              "--archives",
              "--fail-if=incomplete",
              "needle",
              file("app", Bytes.join(Bytes.utf8(start), zip)));
      assertThat(outcome.exit()).isEqualTo(3);
      assertThat(outcome.said("warning: "))
          .singleElement()
          .asString()
          .contains("file:app: has a zip after");
    }
  }

  @Test
  void aListOfMembersStopsReadingEachAtItsFirstMatch() {
    String large = "needle" + "x".repeat(8 << 20);
    file("in/plain", large);
    file(
        "in/t.tar",
        Archives.tar(
            Archives.item("a", large), Archives.item("b", "hay"), Archives.item("c", "needle")));
    file("in/z.zip", Archives.storedZip(Archives.item("a", large), Archives.item("c", "needle")));
    assertThat(
            run(
                    "-l",
                    "--archives",
                    "--split-size=1g",
                    "--read-ahead=0",
                    "needle",
                    "shaky:" + root + "/in")
                .lines())
        .containsExactly(
            "shaky:in/plain",
            "shaky:in/t.tar!/a",
            "shaky:in/t.tar!/c",
            "shaky:in/z.zip!/a",
            "shaky:in/z.zip!/c");
    assertThat(ShakyFileSystem.BYTES_READ.get()).isLessThan(2 << 20);
  }

  @Test
  void aSplitFileOfRecordsOutsideAnyArchiveHasOneCount() {
    List<Object> args =
        List.of(
            "--archives",
            "--records=fasta",
            "--split-size=12",
            "A",
            file("s.fa", ">a\nAAAAAAAAAAAAAAAA\nAAAA\n>b\nAAAA\n"));
    assertThat(run("-c", args).lines()).containsExactly("s.fa:24");
    assertThat(run("-l", args).lines()).containsExactly("s.fa");
  }
}
