package dev.kmpscan;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final Path CLASSES = Path.of("target/classes");
  private static final JavaClasses MAIN = new ClassFileImporter().importPath(CLASSES);

  @ParameterizedTest
  @CsvSource({
    "match, match",
    "text, text",
    "corpus, corpus",
    "warning, warning text corpus",
    "scan, scan warning match text corpus",
    "job, job warning scan match text corpus",
    "output, output job scan corpus",
    "api, api output job scan match text corpus"
  })
  void aLayerUsesOnlyThoseBelowIt(String layer, String allowed) {
    String[] forbidden =
        Stream.of("match", "text", "corpus", "warning", "scan", "job", "output", "api", "cli")
            .filter(other -> !List.of(allowed.split(" ")).contains(other))
            .map(other -> "dev.kmpscan." + other)
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("dev.kmpscan." + layer)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(forbidden)
        .check(MAIN);
  }

  @Test
  void matchAndTextKnowOnlyTheJdk() {
    classes()
        .that()
        .resideInAnyPackage("dev.kmpscan.match", "dev.kmpscan.text")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "dev.kmpscan..", "java..", "jdk..", "com.sun.management", "org.jspecify..", "")
        .check(MAIN);
  }

  @Test
  void sparkStaysAboveTheScan() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.kmpscan.corpus", "dev.kmpscan.scan")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark..")
        .check(MAIN);
  }

  @Test
  void theCommandNeverStartsSparkSql() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.kmpscan.api")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark.sql..")
        .check(MAIN);
  }

  @Test
  void nothingRefersToScala() throws IOException {
    noClasses().should().dependOnClassesThat().resideInAPackage("scala..").check(MAIN);
    // ArchUnit does not see the types in the signatures of called methods.
    try (Stream<Path> files = Files.walk(CLASSES)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        assertThat(Files.readString(file, StandardCharsets.ISO_8859_1).contains("scala/"))
            .as("%s names a Scala class", file)
            .isFalse();
      }
    }
  }
}
