package dev.kmpscan.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WordCharactersTest {
  @Test
  void theyAreThoseOfTheJdksUnicodeRegularExpressions() {
    Pattern word = Pattern.compile("\\w", Pattern.UNICODE_CHARACTER_CLASS);
    assertThat(
            IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
                .filter(
                    c ->
                        WordCharacters.contains(c)
                            != word.matcher(Character.toString(c)).matches()))
        .isEmpty();
    assertThat(WordCharacters.contains(Encoding.INVALID)).isFalse();
  }
}
