package dev.kmpscan;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final Path CLASSES = Path.of("target/classes");
  private static final JavaClasses MAIN = new ClassFileImporter().importPath(CLASSES);

  /** From the bottom up. A package may use those before it, and takes its sub-packages with it. */
  private static final List<String> LAYERS =
      List.of(
          "bytes",
          "diagnostic",
          "match.filter",
          "match",
          "text",
          "indicator",
          "options",
          "store",
          "listing",
          "codec",
          "check",
          "input",
          "pattern",
          "scan",
          "result",
          "format",
          "cluster",
          "job",
          "clean",
          "output",
          "rdd",
          "sql",
          "api",
          "cli");

  @Test
  void aLayerUsesOnlyThoseBelowIt() {
    for (JavaClass type : MAIN) {
      assertThat(layerOf(type)).as("the layer of %s", type.getName()).isNotNegative();
      assertThat(type.getDirectDependenciesFromSelf())
          .allMatch(use -> layerOf(use.getTargetClass()) <= layerOf(type));
    }
  }

  @Test
  void aPackageStatesItsJob() throws IOException {
    try (Stream<Path> paths = Files.walk(Path.of("src/main/java/dev/kmpscan"))) {
      for (Path directory : paths.skip(1).filter(Files::isDirectory).toList()) {
        assertThat(directory.toFile().list((parent, name) -> name.endsWith(".java")))
            .as("%s", directory)
            .contains("package-info.java");
      }
    }
  }

  @Test
  void theApiHoldsOnlyWhatUsersCall() {
    classes()
        .that()
        .resideInAPackage("dev.kmpscan.api")
        .and()
        .areTopLevelClasses()
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .bePublic()
        .check(MAIN);
  }

  @Test
  void matchAndTextKnowOnlyTheJdk() {
    classes()
        .that()
        .resideInAnyPackage("dev.kmpscan.match..", "dev.kmpscan.text")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "dev.kmpscan..", "java..", "jdk..", "com.sun.management", "org.jspecify..", "")
        .check(MAIN);
  }

  @Test
  void sparkStaysAboveTheScan() {
    noClasses()
        .that(
            DescribedPredicate.describe(
                "are below cluster", (JavaClass type) -> layerOf(type) < LAYERS.indexOf("cluster")))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark..")
        .check(MAIN);
  }

  @Test
  void theCommandNeverStartsSparkSql() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.kmpscan.api", "dev.kmpscan.sql")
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

  private static int layerOf(JavaClass type) {
    String name = type.getPackageName() + ".";
    return LAYERS.stream()
        .filter(layer -> name.startsWith("dev.kmpscan." + layer + "."))
        .findFirst()
        .map(LAYERS::indexOf)
        .orElse(-1);
  }
}
