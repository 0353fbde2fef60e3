package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PhrasesTest extends CommandTestBase {
  @Test
  void aLooseMatchHasThePositionsOfTheOriginalText() {
    assertThat(
            run(
                    "--loose",
                    "--columns=offset,length,pattern",
                    "moor it twice",
                    file("f", "\"Moor it,\n  TWICE!\" moor it twicely"))
                .lines())
        .containsExactly("1:16:moor it twice");
  }

  @Test
  void anNgramOfTwoItemsGivesARowForEach() {
    Outcome outcome =
        run("--ngram=2", "-f", file("items", "a B c\nb, c d\nd\n?\n"), file("f", "b c"));
    assertThat(outcome.lines()).containsExactly("f:0:b c:items:1", "f:0:b c:items:2");
    assertThat(outcome.err())
        .contains("fewer than 2 words are searched whole: 1", "with no word cannot match: 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--loose", "--ngram=2"})
  void bothNormalFormsMatch(String flag) {
    assertThat(
            run(flag, "--normalize", "-c", "un café", file("f", "Un cafe\u0301; un CAFÉ")).lines())
        .containsExactly("f:2");
  }

  @Test
  void spacesAroundAPhraseAreNoConcern() {
    assertThat(run("--loose", "-f", file("list", " a b \n"), file("f", "a b")).err())
        .contains("1 match")
        .doesNotContain("warning");
  }

  @Test
  void whatHasNoWordsToCompareIsSaidSo() {
    Path text = file("f", "x");
    assertThat(run("--loose", "...", text).complaint(2)).contains("'...' has no word");
    assertThat(run("--loose", "a ".repeat(2001), text).complaint(2)).contains("2,000 words");
    assertThat(run("--ngram=101", "a", text).complaint(2)).contains("1 to 100 words");
    assertThat(run("--loose", "上海", text).err()).contains("words are not broken");
  }

  @Test
  void chineseIsFoundInsideARunOnceEachCharacterIsAWord() {
    Path text = file("f", "问：从上海到北京的G12次列车？");
    Outcome outcome =
        run("--ngram=4", "--cjk-words", "--columns=offset,length,pattern", "北京的 g12 次", text);
    assertThat(outcome.lines()).containsExactly("18:12:北 京 的 g12", "21:12:京 的 g12 次");
    assertThat(outcome.said("warning: ")).isEmpty();
    assertThat(run("--loose", "--cjk-words", "สวัสดี", text).err())
        .contains("words are not broken");
  }

  @Test
  void shortPatternsAreDroppedWithTheirLabelsAndCounted() {
    Path items = file("items", "a b c\na-b\n?\n");
    Path text = file("f", "a b c");
    Outcome outcome =
        run(
            "--ngram=2",
            "--min-words=3",
            "--count-by=label",
            "--fail-if=incomplete",
            "-f",
            items,
            text);
    assertThat(outcome.lines()).containsExactly("items:1:2");
    assertThat(outcome.said("warning: "))
        .containsExactly("--min-words: patterns of fewer than 3 words are dropped: 2");
    assertThat(run("--min-words=4", "-f", items, text).complaint(2))
        .startsWith("--min-words leaves nothing");
    assertThat(run("--loose", "--min-words=2", "上海", text).complaint(2))
        .endsWith("try --cjk-words");
  }
}
