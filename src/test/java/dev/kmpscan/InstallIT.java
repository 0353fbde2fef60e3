package dev.kmpscan;

import static dev.kmpscan.testing.Bytes.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.ManualExamples;
import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.SparkRelease;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A Maven project outside the checkout depends on the installed jar and runs the manual. */
@Tag("tools")
class InstallIT {
  /** The user's repository is only read from, so that nothing is fetched twice or left there. */
  private static final String POM =
      """
      <project>
        <modelVersion>4.0.0</modelVersion>
        <groupId>example</groupId>
        <artifactId>example</artifactId>
        <version>1</version>
        <properties>
          <maven.compiler.release>17</maven.compiler.release>
          <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
        </properties>
        <repositories>
          <repository><id>cache</id><url>%1$s</url></repository>
        </repositories>
        <pluginRepositories>
          <pluginRepository><id>cache</id><url>%1$s</url></pluginRepository>
        </pluginRepositories>
        <dependencies>
          <dependency>
            <groupId>dev.kmpscan</groupId>
            <artifactId>kmpscan</artifactId>
            <version>%2$s</version>
          </dependency>
          <dependency>
            <groupId>org.apache.spark</groupId>
            <artifactId>spark-sql_2.12</artifactId>
            <version>3.5.10</version>
            <scope>provided</scope>
          </dependency>
        </dependencies>
      </project>
      """;

  @TempDir static Path project;
  private static Path installed;

  @BeforeAll
  static void installAndBuild() throws IOException {
    String version = System.getProperty("project.version");
    Path repository = project.resolve("repository");
    Programs.run(
            Programs.maven(
                "install:install-file",
                "-Dfile=" + SparkRelease.JAR,
                "-DpomFile=pom.xml",
                "-Dsources=target/kmpscan-sources.jar",
                "-Djavadoc=target/kmpscan-javadoc.jar",
                "-DlocalRepositoryPath=" + repository))
        .lines();
    installed = repository.resolve("dev/kmpscan/kmpscan/%1$s/kmpscan-%1$s.jar".formatted(version));
    write(
        project.resolve("pom.xml"),
        POM.formatted(Path.of(System.getProperty("local.repository")).toUri(), version));
    write(project.resolve("src/main/java/Examples.java"), ManualExamples.read().source());
    ProcessBuilder build =
        Programs.maven(
            "-Dmaven.repo.local=" + repository,
            "org.apache.maven.plugins:maven-compiler-plugin:3.16.0:compile",
            "org.apache.maven.plugins:maven-jar-plugin:3.5.1:jar");
    assertThat(Programs.run(build.directory(project.toFile())).lines())
        .noneMatch(line -> line.contains("ERROR"));
  }

  @ParameterizedTest
  @CsvSource({
    "SPARK_3_5, local[2], JavaSerializer",
    "SPARK_4_3, 'local-cluster[1,2,1024]', KryoSerializer"
  })
  void theManualsExamplesPrintWhatItSays(SparkRelease spark, String master, String serializer)
      throws IOException {
    List<String> options =
        List.of(
            "--class=Examples",
            "--master=" + master,
            "--jars=" + installed,
            "--conf=spark.serializer=org.apache.spark.serializer." + serializer,
            "--conf=spark.sql.warehouse.dir=" + project.resolve("warehouse"));
    ProcessBuilder submit = spark.submitJar(project.resolve("target/example-1.jar"), options);
    assertThat(Programs.run(submit).lines()).isEqualTo(ManualExamples.read().output());
  }

  @Test
  void theMatcherNeedsOnlyTheJar() {
    String program =
        """
        class Alone {
          public static void main(String[] args) {
            System.out.println(dev.kmpscan.api.KmpMatcher.of(java.util.List.of("b", "c")).findAll("ab"));
          }
        }
        """;
    Path source = write(project.resolve("Alone.java"), program);
    assertThat(Programs.run(Programs.command(Programs.JAVA, "-cp", installed, source)).lines())
        .containsExactly("[Occurrence[pattern=b, start=1, length=1]]");
  }
}
