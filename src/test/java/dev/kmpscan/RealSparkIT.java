package dev.kmpscan;

import static dev.kmpscan.testing.Bytes.write;
import static dev.kmpscan.testing.Programs.PROJECT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.ConnectServer;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.PySpark;
import dev.kmpscan.testing.SparkRelease;
import dev.kmpscan.testing.Standalone;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The packaged jar on Spark as it is published: its scripts, Python, and table formats. */
@Tag("tools")
class RealSparkIT {
  private static final String SETTINGS =
      """
      spark.ui.enabled=false
      spark.driver.host=127.0.0.1
      spark.sql.shuffle.partitions=1
      spark.sql.catalog.ice=org.apache.iceberg.spark.SparkCatalog
      spark.sql.catalog.ice.type=hadoop
      spark.sql.catalog.ice.warehouse=$ROOT/iceberg
      spark.sql.catalog.derby=org.apache.spark.sql.execution.datasources.v2.jdbc.JDBCTableCatalog
      spark.sql.catalog.derby.url=jdbc:derby:memory:db;create=true
      """;
  private static final String DELTA_ON_3_5 =
      """
      spark.sql.extensions=io.delta.sql.DeltaSparkSessionExtension
      spark.sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog
      spark.databricks.delta.snapshotPartitions=1
      """;
  private static final String CONNECT_ON_4 =
      """
      spark.plugins=org.apache.spark.sql.connect.SparkConnectPlugin
      spark.connect.grpc.binding.address=127.0.0.1
      spark.connect.grpc.binding.port=$PORT
      """;

  @TempDir Path root;

  @ParameterizedTest
  @EnumSource
  void theTestsInPythonPass(PySpark spark) throws IOException {
    String port = Integer.toString(Standalone.freePort());
    List<Path> jars = new ArrayList<>(spark.extraJars());
    jars.add(SparkRelease.JAR);
    if (spark == PySpark.PYSPARK_3_5) {
      jars.add(Programs.testJar());
    }
    String settings = SETTINGS + (spark == PySpark.PYSPARK_3_5 ? DELTA_ON_3_5 : CONNECT_ON_4);
    write(
        root.resolve("spark.conf"),
        settings.replace("$ROOT", root.toString()).replace("$PORT", port));
    for (String directory : List.of("data", "docs")) {
      Files.createSymbolicLink(root.resolve(directory), PROJECT.resolve(directory));
    }
    ProcessBuilder submit =
        spark.command(
            "env",
            "CONNECT_PORT=" + port,
            "CONNECT_SERVER=" + ConnectServer.class.getName(),
            "spark-submit",
            "--master=local[2]",
            "--properties-file=spark.conf",
            "--jars=" + jars.stream().map(Path::toString).collect(Collectors.joining(",")),
            PROJECT.resolve("src/test/python/real_spark.py"));

    Outcome outcome = Programs.run(submit.directory(root.toFile()));

    Path report = root.resolve("report.txt");
    assertThat(report).as(outcome.out() + outcome.err()).isNotEmptyFile();
    assertThat(Files.readString(report)).containsPattern("Ran [1-9]\\d* tests .*\\s+OK\\s*$");
    assertThat(outcome.exit()).as(outcome.err()).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void theManualsLocalExamplePrintsWhatItSays(PySpark spark) throws IOException {
    Matcher example =
        Pattern.compile("(?s)```sh\n(spark-submit --master 'local.*?)```\\s+```text\n(.*?)```")
            .matcher(Files.readString(PROJECT.resolve("docs/cluster.md")));
    assertThat(example.find()).isTrue();

    assertThat(Programs.run(spark.command("bash", "-c", example.group(1))).lines())
        .isEqualTo(example.group(2).lines().toList());
  }

  @ParameterizedTest
  @EnumSource
  void theLauncherPassesEveryArgumentWhole(PySpark spark) {
    List<String> patterns = List.of("a\rb", "%0D %", "{{x}}<CPS>`y`$$", "\\ \"é\" &\n*");
    write(root.resolve("log\r"), "ab " + String.join("", patterns));
    ProcessBuilder launcher =
        spark.command(
            PROJECT.resolve("bin/kmpscan"),
            "--columns=offset,length",
            patterns.stream().flatMap(pattern -> Stream.of("-e", pattern)).toList(),
            "log\r");

    assertThat(Programs.run(launcher.directory(root.toFile())).lines())
        .containsExactly("3:3", "6:5", "11:15", "26:10");
  }
}
