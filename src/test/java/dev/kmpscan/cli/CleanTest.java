package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.codec.Codec;
import dev.kmpscan.codec.CodecDetector;
import dev.kmpscan.format.Style;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Packer;
import dev.kmpscan.testing.ShakyFileSystem;
import dev.kmpscan.testing.Splittable;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CleanTest extends CommandTestBase {
  private Path clean;
  private Path in;

  @BeforeEach
  void nameDirectories() {
    clean = root.resolve("clean");
    in = root.resolve("in");
  }

  static Stream<Arguments> files() {
    return Stream.of(
        Arguments.of(
            "--records=jsonl",
            "{\"t\":\"a\"}\n\n{\"t\":\"b\"}\r\n{\"t\":\"c\"}",
            "{\"t\":\"a\"}\n\n{\"t\":\"c\"}",
            "2 records kept, 1"),
        Arguments.of(
            "--records=jsonl",
            "\ufeff [\"b\"] \n[\"c\"]\n\t[\"\\u0062\"]",
            "\ufeff[\"c\"]\n",
            "1 record kept, 2"),
        Arguments.of(
            "-F", "\ufeffbb\r\n\na\rc\nxxxxxxxxxxb\nc", "\ufeff\na\rc\nc", "3 lines kept, 2"),
        Arguments.of("-F", "b\nb", "", "0 lines kept, 2"),
        Arguments.of(
            "--records=fasta",
            ";note\n>1\nab\nc\n\n>b\nac\n>3\na\nb",
            ";note\n>b\nac\n",
            "1 record kept, 2"),
        Arguments.of(
            "--records=fastq",
            "@1\r\nab\r\n+\r\n@@\r\n@b\nac\n+\nbb\n",
            "@b\nac\n+\nbb\n",
            "1 record kept, 1"));
  }

  @ParameterizedTest
  @MethodSource("files")
  void everyByteThatIsKeptIsUnchanged(String format, String text, String kept, String summary) {
    file("in/f", text);
    for (String splitSize : List.of("7", "1m")) {
      Outcome outcome = clean(format, "--overwrite", "--split-size", splitSize, "b", in);
      assertThat(outcome.lines()).singleElement().asString().matches("in/f:\\d");
      assertThat(outcome.err()).contains(summary + " dropped");
      assertThat(clean.resolve("f")).hasBinaryContent(Bytes.utf8(kept));
    }
  }

  @Tag("tools")
  @ParameterizedTest
  @EnumSource(Packer.class)
  void aFileKeepsItsCompression(Packer packer) throws IOException {
    byte[] untouched = packer.pack("a\n");
    file("in/some/" + packer.fileName, packer.pack("a\nb\nc\n"));
    file("in/all/" + packer.fileName, packer.pack("b\n"));
    file("in/none/" + packer.fileName, untouched);
    clean("b", in).lines();

    assertThat(clean.resolve("none/" + packer.fileName)).hasBinaryContent(untouched);
    for (Map.Entry<String, String> kept : Map.of("some/", "a\nc\n", "all/", "").entrySet()) {
      byte[] stored = Files.readAllBytes(clean.resolve(kept.getKey() + packer.fileName));
      Codec codec = CodecDetector.codec(packer.fileName, stored).orElseThrow();
      assertThat(CodecDetector.codec(packer.fileName, untouched)).contains(codec);
      assertThat(
              codec.decompress(
                  new ByteArrayInputStream(stored),
                  "f",
                  warning -> Assertions.fail(warning.cause())))
          .hasBinaryContent(Bytes.utf8(kept.getValue()));
    }
  }

  @Test
  void theDropsOfManySplitsAndBlocksComeInOrder() throws IOException {
    List<String> lines =
        IntStream.range(0, 60_000).mapToObj(i -> i + (i % 3 == 0 ? "a" : "b")).toList();
    byte[] text = Bytes.utf8(String.join("\n", lines));
    file("in/f", text);
    file("in/f.gz", Splittable.values()[0].pack(text, 30_000));
    assertThat(clean("--split-size=100k", "b", in).err())
        .contains("40,000 lines kept, 80,000 dropped");
    assertThat(Files.readAllLines(clean.resolve("f")))
        .isEqualTo(lines.stream().filter(line -> line.endsWith("a")).toList());
    assertThat(run("-c", "-e", "a", "-e", "b", clean).lines())
        .containsExactly("clean/f:20000", "clean/f.gz:20000");
  }

  @Test
  void aFileKeepsItsPathBelowThePathThatNamedIt() throws IOException {
    for (String name :
        List.of(
            "in/d/t16:00/.a b%",
            "in/_x", "in/d/_SUCCESS", "in/_spark_metadata/0", "one/f", "glob/k=1/g")) {
      file(name, "a\nb\n");
    }
    Outcome outcome = clean("b", in, root.resolve("one/f"), root + "/glob/*/g");
    assertThat(names())
        .containsExactly(
            "_SUCCESS", "_kmpscan_clean/summary.json", "_x", "d/t16:00/.a b%", "f", "k=1/g");
    assertThat(outcome.said("warning: "))
        .hasSize(2)
        .allMatch(line -> line.endsWith("does not copy it"));
    assertThat(run("-c", "-e", "b", "-e", "kept", clean).lines()).isEmpty();
  }

  @Test
  void whatCouldOverwriteSomethingIsRefusedBeforeTheScan() throws IOException {
    Path first = file("one/f", "b");
    assertThat(clean("b", first, file("two/f", "b")).complaint(2))
        .contains("the name f for both file:one/f and file:two/f");
    assertThat(clean("b", first, file("in/f/g", "b").getParent().getParent()).complaint(2))
        .contains("the name f for both");
    assertThat(run("--clean-to", in, "--overwrite", "b", in).complaint(2))
        .isEqualTo("in: it holds f, which kmpscan did not write");
    assertThat(clean("--output", clean.resolve("_out"), "b", in).complaint(2))
        .endsWith("cannot lie in each other");
    assertThat(clean("--report", clean.resolve("_r.html"), "b", in).complaint(2))
        .contains("the report cannot be in");
    assertThat(clean).doesNotExist();

    clean("b", in).lines();
    assertThat(clean("b", in).complaint(2)).contains("it is not empty");
    assertThat(clean("--overwrite", "b", clean.resolve("f")).complaint(2))
        .contains("an input cannot be in the directory");
    assertThat(clean("--overwrite", "--include=none", "b", in).complaint(2))
        .startsWith("--clean-to has no file to copy");
    file("clean/f/notes", "mine");
    assertThat(clean("--overwrite", "b", in).complaint(2))
        .isEqualTo("clean: it holds f/notes, which kmpscan did not write");
    Files.delete(clean.resolve("f/notes"));
    clean("--overwrite", "b", first).lines();
    assertThat(names()).containsExactly("_SUCCESS", "_kmpscan_clean/summary.json", "f");
  }

  @ParameterizedTest
  @ValueSource(strings = {"grown", "rewritten under its old time", "deleted"})
  void aFileThatChangesBeforeItsCopyIsAFaultAndTheOldCorpusStays(String change) throws IOException {
    String text = "a\n".repeat(5000);
    Path file = file("in/f", text + "b\n" + text);
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    List<Object> arguments =
        List.of("--clean-to=shaky:" + clean, "--overwrite", "--on-error=skip", "b", in);
    run(arguments).lines();
    ShakyFileSystem.inject(
        (operation, path, position) -> {
          if (operation.equals("create") && path.endsWith("/f")) {
            switch (change) {
              case "grown" -> append("in/f", Bytes.utf8("c\n"));
              case "deleted" -> Files.delete(file);
              default ->
                  Files.setLastModifiedTime(
                      Files.writeString(file, text + "a\nb\n" + text.substring(2)),
                      FileTime.fromMillis(0));
            }
          }
        });
    Outcome outcome = run(arguments);
    assertThat(outcome.complaint(1)).startsWith("file:in/f: ");
    assertThat(names()).containsExactly("_SUCCESS", "_kmpscan_clean/summary.json", "f");
    assertThat(clean.resolve("f")).hasContent(text + text);
  }

  @Test
  void whatCouldNotBeSearchedIsLeftOutAndCounted() throws IOException {
    file("in/f", "[\"b c\"]\n{b\n[\"a\"]\n[\"b");
    file("in/g", Arrays.copyOf(Bytes.gzip("[\"a\"]\n".repeat(100)), 20));
    List<Object> scan = List.of("--records=jsonl", "--ngram=2", "--min-coverage=1", "b c", in);
    assertThat(clean(scan).exit()).isEqualTo(1);
    assertThat(clean).doesNotExist();

    assertThat(clean("--on-error=skip", scan).err())
        .contains(
            "1 record kept, 1 dropped; partial: 1 file unreadable; 2 records or members unreadable");
    assertThat(names()).endsWith("f").doesNotContain("g");
    assertThat(clean.resolve("f")).hasBinaryContent(Bytes.utf8("[\"a\"]\n"));
  }

  @Test
  void aFileWithoutTheFieldIsNotKeptInSilence() {
    file("in/f", "{\"text\":\"a\"}\n{\"other\":\"b\"}\n");
    file("in/g", "{\"content\":\"b\"}\n");
    List<Object> scan =
        List.of(
            "--records=jsonl", "--field=text", "--split-size=9", "--fail-if=incomplete", "b", in);
    Outcome outcome = clean(scan);
    assertThat(outcome.exit()).isEqualTo(3);
    assertThat(outcome.said("warning: "))
        .singleElement()
        .asString()
        .startsWith("file:in/g: none of its records");
    assertThat(run(scan).exit()).isZero();
    assertThat(run(scan).said("warning: ")).isEqualTo(outcome.said("warning: "));
  }

  @Test
  void aRetryFinishesWhatAnAttemptLeftAndThenOnlyRepeatsItsSummary() throws IOException {
    file("in/f", "a\nb\n");
    Path out = root.resolve("out");
    List<Object> arguments =
        List.of("--run-id=7", "--whole", "--format=text", "--output=shaky:" + out, "b", in);
    ShakyFileSystem.inject(
        (operation, path, position) -> {
          if (operation.equals("create")) {
            throw new IOException("disk full");
          }
        });
    assertThat(clean(arguments).complaint(1)).endsWith("disk full");
    ShakyFileSystem.reset();

    assertThat(clean(arguments).err()).contains("1 line kept, 1 dropped");
    assertThat(partLines(out)).containsExactly("in/f:b");
    assertThat(clean(arguments).err())
        .contains("already holds the run 7", "1 line kept, 1 dropped");
    assertThat(clean.resolve("f")).hasContent("a\n");
  }

  @Test
  void aClosedStandardOutputDoesNotStopTheCleaning() throws IOException {
    file("in/f", "a\nb\n".repeat(50));
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    runOn(closed, Style.Device.FILE, "--clean-to", clean, "--whole", "--split-size=20", "b", in)
        .lines();
    assertThat(clean.resolve("f")).hasContent("a\n".repeat(50));
  }

  private Outcome clean(Object... arguments) {
    return run("--clean-to", clean, List.of(arguments));
  }

  private List<String> names() throws IOException {
    try (Stream<Path> files = Files.walk(clean)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> clean.relativize(file).toString())
          .sorted()
          .toList();
    }
  }
}
