package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PatternListTest extends CommandTestBase {
  @ParameterizedTest
  @ValueSource(strings = {"he she hers", "hers he she", "she hers he"})
  void rowsGoByOffsetThenLength(String patterns) {
    List<String> flags = Stream.of(patterns.split(" ")).map("-e"::concat).toList();
    assertThat(run("--split-size=1", flags, file("f", "ushers")).lines())
        .containsExactly("f:1:she", "f:2:he", "f:2:hers");
  }

  @Test
  void aListSavedOnWindowsIsRead() {
    assertThat(run("-f", file("list", "\ufefffoo\r\n\r\nbar\r\n"), file("f", "foo bar")).lines())
        .containsExactly("f:0:foo", "f:4:bar");
  }

  @Test
  void copiesOfAPatternCountOnce() {
    assertThat(run(Collections.nCopies(40, "-eab"), file("f", "abab")).lines()).hasSize(2);
  }

  @Tag("tools")
  @Test
  void aMillionPatternsAreSearchedInAnyEncoding() {
    String list =
        IntStream.range(10_000_000, 11_000_000)
            .mapToObj(i -> String.valueOf(i).substring(1))
            .collect(Collectors.joining("\n"));
    Path wide = file("g", "\ufeffid=0000007;".getBytes(StandardCharsets.UTF_16LE));
    assertThat(run("-f", file("list", list), file("f", "id=0999999;"), wide).lines())
        .containsExactly("f:3:0999999", "g:8:0000007");
  }

  @Test
  void patternsAreCountedInTheOrderGivenWithZeros() {
    List<Object> patterns =
        List.of("-e", "b", "--hex", "61", "-f", file("list", "none\naa\n"), "-e", "A");
    List<Path> files = List.of(file("f", "aaab".repeat(100)), file("g", "Ab"));
    assertThat(run("--count-by", "pattern", "--split-size=9", patterns, files).lines())
        .containsExactly("b:101", "61:300", "none:0", "aa:200", "A:1");
    assertThat(run("--count-by", "pattern", "-i", "--limit=5", patterns, files).lines())
        .containsExactly("b:101", "61:300", "none:0", "aa:200", "A:301");
  }

  @Test
  void theMatchingFlagsCombine() {
    Path file = file("f", "CAFÉ cafe\u0301s Cafe\u0301");
    assertThat(run("-iw", "--normalize", "--columns=offset,length,pattern", "café", file).lines())
        .containsExactly("0:5:café", "14:6:café");
  }

  @Test
  void aBadListIsOneLine() {
    Path file = file("f", "x");
    assertThat(run("-f", root.resolve("none"), file).complaint(1))
        .isEqualTo("none: no such file or directory");
    assertThat(run("--files-from", root, "x").complaint(1)).endsWith(": it is a directory");
    assertThat(run("-f", file("list", "\n"), file).complaint(2)).contains("no patterns");
    assertThat(run("-f", file("list", new byte[] {'a', '\n', -1}), file).complaint(1))
        .startsWith("list: line 2 ");
  }
}
