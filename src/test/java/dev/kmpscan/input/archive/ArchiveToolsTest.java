package dev.kmpscan.input.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Programs;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Archives written by tar, zip and 7z. */
@Tag("tools")
class ArchiveToolsTest {
  private static final String LONG = "d/" + "long-é-".repeat(10) + "/" + "n".repeat(90);
  private static final String NUMBERS =
      IntStream.range(0, 30_000).mapToObj(i -> i % 9000 + "\n").collect(Collectors.joining());

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tar -c --format=ustar d",
        "tar -c --format=gnu -V label d",
        "tar -c --format=oldgnu d",
        "tar -c -g snapshot d",
        "tar -c --format=pax --xattrs --pax-option=comment=global d",
        "tar -cz d",
        "tar -cj d",
        "tar -cJ d",
        "tar -c --zstd d",
        "tar -c d | lz4",
        "tar -c d | bgzip",
        "tar -cz d | xz",
        "tar -cz d/a; tar -cz --exclude=d/a d",
        "7z a -ttar x.tar d >log && cat x.tar",
        "zip -qr x.zip d && cat x.zip",
        "zip -qr0 x.zip d && cat x.zip",
        "zip -qr -fz x.zip d && cat x.zip",
        "zip -qr -Z bzip2 x.zip d && cat x.zip",
        "zip -qr - d | cat",
        "zip -qr - d | gzip",
        "7z a x.zip d >log && cat x.zip",
        "7z a -mm=Deflate64 x.zip d >log && cat x.zip",
        "7z a -mm=LZMA x.zip d >log && cat x.zip",
        "7z a -mm=LZMA:eos=off x.zip d >log && cat x.zip",
        "7z a -mm=xz x.zip d >log && cat x.zip",
      })
  void wholeAndCut(String command) throws IOException {
    Bytes.write(directory.resolve("d/a"), NUMBERS);
    Bytes.write(directory.resolve("d/b.gz"), Bytes.gzip("two"));
    Bytes.write(directory.resolve("d/empty"), "");
    byte[] stored = run("mkdir \"${NAME%/*}\"; printf three >\"$NAME\"; " + command);
    for (int splitSize : new int[] {999, 1 << 30}) {
      assertThat(Walked.of(stored, splitSize).clean())
          .containsExactlyInAnyOrder("d/a=" + NUMBERS, "d/b.gz=two", "d/empty=", LONG + "=three");
    }
    assertThat(Walked.of(Arrays.copyOf(stored, stored.length / 2)).faults()).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"v7", "gnu", "pax"})
  void linksHaveNoContent(String format) throws IOException {
    byte[] stored =
        run("mkdir d; printf x >d/a; ln d/a d/b; ln -s a d/c; tar -c --sort=name d -H " + format);
    assertThat(Walked.of(stored).clean()).containsExactly("d/a=x");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--format=gnu",
        "--format=pax --sparse-version=0.0",
        "--format=pax --sparse-version=0.1",
        "--format=pax --sparse-version=1.0"
      })
  void sparseMembers(String format) throws IOException {
    StringBuilder content = new StringBuilder("\0".repeat(1_000_000));
    try (RandomAccessFile file = new RandomAccessFile(directory.resolve("s").toFile(), "rw")) {
      file.setLength(content.length());
      for (int at = 12_345; at < 900_000; at += 12_345) {
        file.seek(at);
        file.write('x');
        content.setCharAt(at, 'x');
      }
    }
    byte[] stored = run("printf y >t; tar -cS --hole-detection=raw " + format + " s t");
    assertThat(stored).hasSizeLessThan(500_000);
    assertThat(Walked.of(stored).clean()).containsExactly("s=" + content, "t=y");
  }

  @ParameterizedTest
  @CsvSource({
    "zip -q -P secret x.zip a, it is encrypted",
    "7z a -psecret -mem=AES256 x.zip a, it is encrypted",
    "7z a -mm=PPMd x.zip a, zip method 98 is not supported"
  })
  void anUnreadableMemberIsNamed(String command, String reason) throws IOException {
    Walked walked =
        Walked.of(run("seq 999 >a; printf x >b; " + command + " >log; zip -q x.zip b; cat x.zip"));
    assertThat(walked.members()).containsExactly("b=x");
    assertThat(walked.faults()).singleElement().asString().startsWith("a: " + reason);
  }

  private byte[] run(String script) throws IOException {
    // The name is spelled in octal, so that this JVM's locale cannot touch it.
    String name = "NAME=$'" + LONG.replace("é", "\\303\\251") + "'";
    String line = "export LC_ALL=C.UTF-8; set -e; " + name + "; (" + script + ") >out";
    Programs.run(Programs.command("bash", "-c", line).directory(directory.toFile())).lines();
    return Files.readAllBytes(directory.resolve("out"));
  }
}
