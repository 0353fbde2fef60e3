package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Archives;
import dev.kmpscan.testing.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;

/**
 * Output directories as released versions wrote them, with the logs that they scanned. Every later
 * version must open them: add a directory for a new format, and never rewrite one.
 */
class StoredRunsTest extends CommandTestBase {
  private static final Path RUNS = Path.of("src/test/resources/runs");

  @Test
  void aVersion1RunIsReadFollowedAndReplaced() throws IOException {
    restore("v1");
    Path out = root.resolve("out");
    assertThat(session().read().parquet(out.toString()).collectAsList())
        .hasToString(
            "[[viewfs://stored/logs/grown.log,3,1,2], [viewfs://stored/logs/packed.gz,0,1,0],"
                + " [viewfs://stored/logs/same.log,0,1,0]]");
    append("logs/grown.log", Bytes.utf8("dle"));
    append("logs/packed.gz", Bytes.gzip("needle"));
    file("logs/cut.gz", Bytes.gzip("needle"));

    run(
            "--since",
            out,
            "--output",
            out,
            "--overwrite",
            "--format=text",
            "--columns=path,offset,line,char_offset",
            "-eneedle",
            "--hex=00",
            "viewfs://stored/logs")
        .lines();
    assertThat(partLines(out))
        .containsExactly(
            "viewfs://stored/logs/cut.gz:0:1:0",
            "viewfs://stored/logs/grown.log:3612:302:3611",
            "viewfs://stored/logs/packed.gz:7:2:7");
    assertThat(summaryOf(out).get("files_unchanged").asInt()).isOne();
  }

  @Test
  void aRetryKnowsTheAttemptThatAnEarlierVersionFinished() throws IOException {
    restore("f14c1f3/jsonl");
    Path first = root.resolve("first");
    Path summary = first.resolve("_kmpscan/summary.json");
    Files.writeString(
        summary, Files.readString(summary).replace("\"run_id\" : null", "\"run_id\" : \"monday\""));
    List<String> options =
        List.of(
            "--records=jsonl",
            "--archives",
            "--on-error=skip",
            "--format=jsonl",
            "--run-id=monday",
            "--output=" + first,
            "-n",
            "needle",
            "viewfs://stored/logs");
    assertThat(run(options).err()).contains("already holds the run monday", "4 matches");
    assertThat(run(options, "--exclude-member=x").exit()).isEqualTo(2);
  }

  /** The stored chain ends in the middle of a line, which its second run skipped. */
  @Test
  void aChainOverRecordsAndArchivesGoesOn() throws IOException {
    restore("f14c1f3/jsonl");
    append("logs/grown.jsonl", Bytes.utf8("dle\"}\n"));
    append("logs/packed.jsonl.gz", Bytes.gzip("{\"id\":\"q\",\"text\":\"a needle\"}\n"));
    file(
        "logs/changed.tar",
        Archives.tar(
            Archives.item("m.jsonl", "{\"id\":\"m\",\"text\":\"needle\"}\n"),
            Archives.item("n.jsonl", "{\"id\":\"n\",\"text\":\"needle\"}\n")));
    assertThat(third("--records=jsonl", "--archives", "--on-error=skip", "needle"))
        .containsExactly(
            "viewfs://stored/logs/changed.tar!/m.jsonl:1:m:text:0:6:needle:1",
            "viewfs://stored/logs/changed.tar!/n.jsonl:1:n:text:0:6:needle:1",
            "viewfs://stored/logs/grown.jsonl:4:d:text:0:6:needle:4",
            "viewfs://stored/logs/grown.jsonl:4:d:text:7:13:needle:4",
            "viewfs://stored/logs/packed.jsonl.gz:2:q:text:2:8:needle:2");
    assertThat(summaryOf(root.resolve("third")).get("files_unchanged").asInt()).isOne();
  }

  /** The stored chain ends in the middle of a match on the other strand. */
  @Test
  void aChainOverASequenceGoesOn() throws IOException {
    restore("f14c1f3/fasta");
    append("logs/grown.fa", Bytes.utf8("ATC\n>c\nGATTACA\n"));
    assertThat(third("--records=fasta", "--both-strands", "GATTACA"))
        .containsExactly(
            "viewfs://stored/logs/grown.fa:2:b:-:33:40:GATTACA:7",
            "viewfs://stored/logs/grown.fa:3:c:+:0:7:GATTACA:9");
  }

  @Test
  void aStoredChainFollowsRenamesAtOnceAndAChangedListAfterOneRun() throws IOException {
    restore("f14c1f3/fasta");
    List<String> search =
        List.of(
            "--records=fasta",
            "--both-strands",
            "--follow-renames",
            "--columns=pattern",
            "-eGATTACA");
    String logs = "viewfs://stored/logs";
    assertThat(run("--since", root.resolve("second"), search, "-eTTAC", logs).complaint(2))
        .contains("had other patterns", "one run with the old list");
    Files.move(root.resolve("logs/grown.fa"), root.resolve("logs/renamed.fa"));
    Path third = root.resolve("third");
    run("--since", root.resolve("second"), "--output", third, search, logs).lines();
    assertThat(summaryOf(third).get("files_unchanged").asInt()).isOne();
    assertThat(run("--since", third, search, "-eTTAC", logs).lines()).containsOnly("TTAC");
  }

  /** The rows of a run that follows the stored run {@code second}. */
  private List<String> third(String... options) throws IOException {
    Path out = root.resolve("third");
    List<Object> chain = List.of("--since", root.resolve("second"), "--output", out);
    run(chain, "--format=text", "-n", List.of(options), "viewfs://stored/logs").lines();
    return partLines(out);
  }

  /** Copies a stored directory, and gives its logs the paths and the time that its runs saw. */
  private void restore(String name) throws IOException {
    Path directory = RUNS.resolve(name);
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path stored : files.filter(Files::isRegularFile).toList()) {
        Path copy = file(directory.relativize(stored).toString(), Files.readAllBytes(stored));
        Files.setLastModifiedTime(copy, FileTime.fromMillis(1_700_000_000_000L));
      }
    }
    Configuration hadoop = jsc().hadoopConfiguration();
    hadoop.set("fs.viewfs.mounttable.stored.link./logs", root.toUri() + "logs");
    // Hadoop would otherwise keep the mount table of the first test.
    hadoop.setBoolean("fs.viewfs.impl.disable.cache", true);
  }
}
