package dev.kmpscan.pattern;

import static dev.kmpscan.testing.Bytes.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.scan.Query;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Matching;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PatternsTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aListIsReadWithAnyLineEndAndWithOrWithoutAMark(String encoding) throws IOException {
    for (String mark : List.of("", "\ufeff")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        String list = mark + String.join(end, "foo", "", " café ", "foo", mark + "#bar");
        assertThat(read(list.getBytes(Charset.forName(encoding))))
            .containsExactly("foo", " café ", "#bar");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void aListIsNeverReadInTheWrongByteOrder(String encoding) throws IOException {
    String line = "一二三".repeat(10);
    assertThat(read((line + "\n").getBytes(Charset.forName(encoding)))).containsExactly(line);
    assertThatThrownBy(() -> read(line.getBytes(Charset.forName(encoding))))
        .hasMessageEndingWith("save the list as UTF-8");
  }

  @Test
  void aListMayBeCompressed() throws IOException {
    assertThat(read(Bytes.gzip("a\nb\n"))).containsExactly("a", "b");
  }

  @Test
  void anUndecodableLineIsNamed() {
    assertThatThrownBy(() -> read("a\r\n\r\ncafé\r\n".getBytes(StandardCharsets.ISO_8859_1)))
        .isInstanceOf(FileFault.class)
        .hasMessage("list: line 3 is not UTF-8 text: save the list as UTF-8");
  }

  @Test
  void anEmptyListIsRefused() {
    assertThatThrownBy(() -> read(utf8("\ufeff\r\n\n"))).isInstanceOf(UsageException.class);
  }

  @Test
  void aPatternMayHaveOneMebibyte() throws IOException {
    assertThat(read(utf8("a".repeat(1 << 20)))).hasSize(1);
    assertThatThrownBy(() -> read(utf8("a\n" + "é".repeat(600_000))))
        .hasMessageStartingWith("list: line 2: a pattern is longer than 1 MiB");
    assertThatThrownBy(() -> read(utf8("a".repeat(3 << 20)))).hasMessageContaining("1 MiB");
  }

  @Tag("tools")
  @Test
  void aListMayHaveFiveMillionPatterns() {
    Patterns.Builder patterns = new Patterns.Builder();
    IntStream.range(0, 5_000_000)
        .forEach(i -> patterns.addBytes(ByteBuffer.allocate(4).putInt(i).array()));
    assertThatThrownBy(() -> patterns.addText("one more")).hasMessageContaining("5,000,000");
  }

  @Tag("tools")
  @Test
  void aListMayHave256Mebibytes() {
    Patterns.Builder patterns = new Patterns.Builder();
    IntStream.range(0, 256)
        .forEach(i -> patterns.addBytes(ByteBuffer.allocate(1 << 20).putInt(i).array()));
    assertThatThrownBy(() -> patterns.addText("one more")).hasMessageContaining("256 MiB");
  }

  @Test
  void tablesThatOutgrowAHeapAreRefusedInItsName() {
    Patterns.Builder patterns =
        new Patterns.Builder().addText("a".repeat(1 << 20)).addText("b".repeat(1 << 20));
    HeapLimit small = new HeapLimit(310 << 20, "--executor-memory");
    assertThatThrownBy(() -> new Query(patterns.build(), Matching.EXACT, small))
        .hasMessageContaining("378 MiB, not 310: raise --executor-memory");
  }

  private static List<String> read(byte[] list) throws IOException {
    Patterns patterns =
        PatternLoader.load(
            Options.NONE.parse(ScanOptions.PATTERN_FILE, List.of("list")),
            false,
            path -> new ByteArrayInputStream(list));
    return IntStream.range(0, patterns.size()).mapToObj(patterns::text).toList();
  }
}
