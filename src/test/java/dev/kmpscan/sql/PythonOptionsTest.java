package dev.kmpscan.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.options.Option;
import dev.kmpscan.options.ScanOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Fails when the keywords of the Python package differ from the options that are declared here. */
class PythonOptionsTest {
  private static final Path KEYWORDS = Path.of("src/main/python/kmpscan/_options.py");

  /** These are the arguments {@code paths} and {@code patterns} of {@code scan}. */
  private static final List<Option<?>> ARGUMENTS = List.of(ScanOptions.PATH, ScanOptions.PATTERN);

  private static final List<String> OF_THE_SOURCE = List.of("count_by", "fail_if");

  @Test
  void scanHasAKeywordOfTheRightKindForEachOption() throws IOException {
    Map<String, String> kinds = kindsByKeyword(Files.readString(KEYWORDS));
    List<Option<?>> options =
        ScanOptions.all().stream().filter(option -> !ARGUMENTS.contains(option)).toList();

    assertThat(kinds.keySet())
        .as("the keywords in %s", KEYWORDS)
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(
                    options.stream().flatMap(PythonOptionsTest::keywords), OF_THE_SOURCE.stream())
                .toList());
    for (Option<?> option : options) {
      assertThat(keywords(option).map(kinds::get))
          .as("the kind of %s", option.name())
          .isSubsetOf(fittingKinds(option));
    }
  }

  @Test
  void theFunctionsHaveAKeywordForEachOfTheirOptions() throws IOException {
    String module = Files.readString(KEYWORDS);
    String matchOptions = module.substring(0, module.indexOf("class ScanOptions"));

    assertThat(kindsByKeyword(matchOptions).keySet())
        .containsExactlyInAnyOrderElementsOf(
            CompiledPatterns.OPTIONS.stream().flatMap(PythonOptionsTest::keywords).toList());
  }

  /** The source also takes a repeating option under its plural. */
  private static Stream<String> keywords(Option<?> option) {
    return Stream.of(option.name().replace('-', '_'), option.recordName()).distinct();
  }

  private static List<String> fittingKinds(Option<?> option) {
    if (option.plural() != null) {
      return List.of("Texts", "Files");
    }
    return switch (option.label()) {
      case "" -> List.of("Flag");
      case "N" -> List.of("Integer");
      case "SIZE" -> List.of("Size");
      case "TIME" -> List.of("Time");
      case "FILE" -> List.of("File");
      default -> List.of("Text", "Names", "Integer", "Number");
    };
  }

  private static Map<String, String> kindsByKeyword(String python) {
    return Pattern.compile("(?m)^    (\\w+): (\\w+)$")
        .matcher(python)
        .results()
        .collect(Collectors.toMap(line -> line.group(1), line -> line.group(2)));
  }
}
