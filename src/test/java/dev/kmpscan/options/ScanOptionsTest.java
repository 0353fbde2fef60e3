package dev.kmpscan.options;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.kmpscan.api.KmpScan;
import dev.kmpscan.cluster.JavaBytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Fails when an option is declared, and left out somewhere that does not follow by itself. */
class ScanOptionsTest {
  private static final JavaClasses MAIN = new ClassFileImporter().importPath("target/classes");

  static List<JavaField> declarations() {
    return MAIN.get(ScanOptions.class).getFields().stream()
        .filter(field -> field.getRawType().isEquivalentTo(Option.class))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("declarations")
  void anOptionIsOnKmpScanAndInTheManual(JavaField field) throws Exception {
    Option<?> option = (Option<?>) field.reflect().get(null);
    assertThat(ScanOptions.all()).as("declare(...)").contains(option);
    assertThat(field.getAccessesToSelf())
        .as("a method of KmpScan sets it")
        .anyMatch(access -> access.getOriginOwner().isEquivalentTo(KmpScan.class));
    if (option != ScanOptions.PATH) {
      assertThat(Files.readString(Path.of("docs/command.md")))
          .containsPattern("\\| .*`--" + option.name() + "[` ]");
    }
  }

  @Test
  void manyValuesKeepTheirOrderThroughSerialisation() throws IOException {
    List<String> paths = IntStream.range(0, 200_000).mapToObj(String::valueOf).toList();
    Options options = Options.NONE.with(ScanOptions.SNIPPET, 3L);
    for (String path : paths) {
      options = options.with(ScanOptions.PATH, path);
    }
    Options copy =
        JavaBytes.read(JavaBytes.of(options.with(ScanOptions.COLUMNS, "line")), Options.class);
    assertThat(copy.all(ScanOptions.PATH)).isEqualTo(paths);
    assertThat(copy.isGivenAfter(ScanOptions.COLUMNS, ScanOptions.SNIPPET)).isTrue();
  }

  @Test
  void namesFollowFromTheFlag() {
    assertThat(ScanOptions.IGNORE_CASE.flags()).containsExactly("-i", "--ignore-case");
    assertThat(ScanOptions.IGNORE_CASE.sourceName()).isEqualTo("ignoreCase");
    assertThat(ScanOptions.IGNORE_CASE.recordName()).isEqualTo("ignore_case");
    assertThat(ScanOptions.ON_ERROR.label()).isEqualTo("fail|skip");
  }
}
