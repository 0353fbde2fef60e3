package dev.kmpscan.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.kmpscan.options.Option;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The values of the source's options, as SQL and PySpark write them. */
class SourceOptionsTest {
  static Stream<Option<?>> repeatingOptions() {
    return ScanOptions.all().stream()
        .filter(option -> option.plural() != null && !option.equals(ScanOptions.PATTERN));
  }

  @ParameterizedTest
  @MethodSource("repeatingOptions")
  void anOptionThatRepeatsTakesAListFromJsonOrPython(Option<?> option) {
    assertThat(OptionText.values(option, "[\"a\", \"b\"]")).containsExactly("a", "b");
    assertThat(OptionText.values(option, "['a\\\\', \"it's\", '\\'\"\\n']"))
        .containsExactly("a\\", "it's", "'\"\n");
    assertThat(OptionText.values(option, "[ab]")).containsExactly("[ab]");
  }

  @Test
  void listsReachTheScan() {
    assertThat(parse("exclude", "['*.gz', '*.xz']").all(ScanOptions.EXCLUDE))
        .containsExactly("*.gz", "*.xz");
    assertThat(parse("patterns", "['b', 'c']").all(ScanOptions.PATTERN)).hasSize(3);
  }

  @Test
  void noneAndAnEmptyListOfGlobsGiveNoValue() {
    assertThat(parse("include", null).all(ScanOptions.INCLUDE)).isEmpty();
    assertThat(parse("include", "[]").all(ScanOptions.INCLUDE)).isEmpty();
    assertThat(OptionText.values(ScanOptions.FIELD, "[]")).containsExactly("[]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          pattern  | b'x'            | hex=data.hex()
          pattern  | b"it's"         | hex=data.hex()
          pattern  | bytearray(b'x') | hex=data.hex()
          include  | b'*.log'        | give a string
          exclude  | ('*.gz',)       | json.dumps
          exclude  | {'*.gz'}        | json.dumps
          exclude  | [b'*.gz']       | json.dumps
          patterns | ['\\x00']       | json.dumps
          patterns | ["a"], ["b"]    | json.dumps
          idField  | ['id']          | one value
          """)
  void whatWouldBeMisreadIsRefusedWithTheRightSpelling(String name, String value, String advice) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> parse(name, value))
        .withMessageContainingAll("kmp option " + name, advice);
  }

  @Test
  void textThatLooksLikeBytesCanBeSearchedForInAList() {
    assertThat(parse("patterns", "[\"b'x'\"]").all(ScanOptions.PATTERN).get(1).value())
        .isEqualTo("b'x'");
  }

  private static Options parse(String name, String value) {
    Map<String, String> given = new HashMap<>(Map.of("path", "data", "pattern", "a"));
    given.put(name, value);
    return SourceOptions.parse(given).request().options();
  }
}
