package dev.kmpscan.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmpscan.codec.split.SeamLayout;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.InRanges;
import dev.kmpscan.testing.Unpacked;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files written by the codecs' own command-line tools. */
@Tag("tools")
class CodecToolsTest {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gzip -c f",
        "gzip -9 --rsyncable < f",
        "bgzip -c f",
        "igzip -0 -c f",
        "igzip -3 -c f",
        "bzip2 -1 -c f",
        "pbzip2 -b1 -c f",
        "xz -c f",
        "xz -T2 --block-size=100k --check=sha256 -c f",
        "xz -T1 --block-size=100k --check=none --x86 --lzma2=preset=1 -c f",
        "zstd -c f",
        "cat f | zstd --long=31",
        "pzstd -q -p2 -c f",
        "lz4 -c f",
        "lz4 -B4 -BD -BX --content-size -c f",
        "lz4 -l -c f"
      })
  void wholeJoinedAndCut(String command) throws IOException, InterruptedException {
    byte[] content = CodecTest.numbers(200_000);
    byte[] stored = run(command, content);
    assertThat(CodecTest.read("f", stored)).isEqualTo(content);
    byte[] joined =
        Bytes.join(
            run(command, Bytes.utf8("xxNEE")),
            run(command, new byte[0]),
            run(command, Bytes.utf8("DLExxNEEDLE")));
    assertThat(CodecTest.read("f", joined)).isEqualTo(Bytes.utf8("xxNEEDLExxNEEDLE"));
    assertThat(Unpacked.of("f", stored).isClean()).isTrue();
    for (int length : new int[] {13, stored.length / 2, stored.length - 1}) {
      assertThatThrownBy(() -> CodecTest.read("f", Arrays.copyOf(stored, length)))
          .isInstanceOf(FileFault.class);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "echo a | zstd; seq 400 | zstd | head -c -20",
        "bgzip -c f | head -c -28",
        "bgzip -c f; bgzip -c f | head -c -28",
        "pzstd -q -c f; pzstd -q -c f | head -c 12"
      })
  void aCutThatTheLibrariesMissIsNoticed(String command) throws IOException, InterruptedException {
    assertThat(Unpacked.of("f", run(command, CodecTest.numbers(200))).isClean()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "gzip -c f, DEFLATE_BLOCK",
    "bgzip -c f, GZIP_MEMBER",
    "bzip2 -1 -c f, BZIP2_BLOCK",
    "pbzip2 -b1 -c f, BZIP2_BLOCK",
    "xz -T2 --block-size=100k -c f, XZ_BLOCK",
    "xz -T1 --block-size=100k --check=sha256 -c f, XZ_BLOCK",
    "pzstd -q -1 -p2 -c f, ZSTD_FRAME"
  })
  void splitWithoutAWrongGuess(String command, SeamKind kind)
      throws IOException, InterruptedException {
    byte[] content = CodecTest.numbers(kind == SeamKind.ZSTD_FRAME ? 600_000 : 200_000);
    byte[] stored = run(command, content);
    SeamLayout splitting =
        SeamLayout.probe(kind.codec(), InRanges.bytesOf(stored), stored.length).orElseThrow();
    InRanges ranges = new InRanges(splitting, stored, stored.length / 7);
    assertThat(splitting.kind()).isEqualTo(kind);
    assertThat(ranges.result())
        .isEqualTo(new Unpacked(new String(content, StandardCharsets.US_ASCII), List.of(), null));
    assertThat(ranges.withContent()).isGreaterThan(1);
    assertThat(ranges.repeated()).isZero();
  }

  private byte[] run(String command, byte[] content) throws IOException, InterruptedException {
    Bytes.write(directory.resolve("f"), content);
    Process tool =
        new ProcessBuilder("sh", "-c", command)
            .directory(directory.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    byte[] stored = tool.getInputStream().readAllBytes();
    assertThat(tool.waitFor()).as(command).isZero();
    return stored;
  }
}
