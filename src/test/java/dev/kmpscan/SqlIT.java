package dev.kmpscan;

import static dev.kmpscan.testing.Bytes.write;
import static dev.kmpscan.testing.SparkRelease.JAR;
import static dev.kmpscan.testing.SparkRelease.ONE_EXECUTOR;
import static dev.kmpscan.testing.SparkRelease.SPARK_3_5;
import static dev.kmpscan.testing.SparkRelease.SPARK_4_3;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.ConnectServer;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.SparkRelease;
import dev.kmpscan.testing.SqlShell;
import dev.kmpscan.testing.Standalone;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A session of SQL alone, however the jar comes to it, and through Spark Connect. */
@Tag("tools")
class SqlIT {

  /** Each statement, and a regular expression for its answer. */
  private static final String SESSION =
      """
      SET spark.sql.catalog.kmp=dev.kmpscan.api.KmpCatalog => spark.*
      SELECT sum(kmp.count(id, 1)), to_json(max(kmp.matches(id, array(9, 19)).position)) FROM range(20) => 12.\\[0,1]
      SELECT kmp.contains('port 443', 443), to_json(kmp.positions(X'c3a961', 'A', 'ignoreCase')) => true.\\[2]
      SELECT kmp.count(id, 1, 'words') FROM range(1) => .*no option 'words'.*
      SELECT kmp.count(CASE WHEN id = 0 THEN 'a' END, 'a') FROM range(0, 2, 1, 1) => 1 null
      read $ROOT/in/b.log => 0 3
      CREATE TEMPORARY VIEW v USING kmp OPTIONS (path '$ROOT/in', pattern 'ab') =>
      EXPLAIN SELECT * FROM v => .*Paths: \\[$ROOT/in], Patterns: 1.*
      SELECT count(*) FROM v => .*file:$ROOT/in/a.gz: bad gzip data: it is cut short.*
      SELECT offset FROM v WHERE path = 'file:$ROOT/in/b.log' AND offset > 0 LIMIT 1 => 3
      CREATE TABLE t USING kmp OPTIONS (path '$ROOT/in', pattern 'AB', ignoreCase true, splitSize '64k') =>
      SELECT count(*), max(line) FROM t WHERE path LIKE '%members.gz' => 8.8
      DESCRIBE EXTENDED t => .*Type.EXTERNAL.*
      DROP TABLE t =>
      CREATE TABLE wrong USING kmp OPTIONS (patern 'ab') =>
      SELECT * FROM wrong => .*no option 'patern'.*
      DROP TABLE wrong =>
      SET `fs.viewfs.mounttable.own.link./x`=file:$ROOT/in/b.log => fs.*
      read viewfs://own/x => 0 3
      CREATE TEMPORARY VIEW w USING kmp OPTIONS (path 'viewfs://own/x', pattern 'ab', `fs.viewfs.mounttable.own.link./x` 'file:$ROOT/other') =>
      SELECT offset FROM w => 1
      CREATE TEMPORARY VIEW l USING kmp OPTIONS (path '$ROOT/other', pattern "['a', 'b']") =>
      SELECT count(*) FROM l => 0
      """;

  private static final String ON_3_5 =
      "SET spark.sql.catalog.spark_catalog=dev.kmpscan.api.KmpSessionCatalog => spark.*\n";
  private static final String ON_4 =
      """
      SELECT kmp.count('aA' COLLATE UTF8_LCASE, 'a'), size(kmp.matches('aA', array('a' COLLATE UNICODE_CI))) => 1.1
      """;
  private static final String UDFS =
      """
      register dev.kmpscan.api.KmpFunctions => done
      SELECT kmp_contains('port 443', 443 + id), to_json(kmp_positions(X'c3a961', 'a')) FROM range(1) => true.\\[2]
      """;

  @TempDir Path root;

  @BeforeEach
  void writeFiles() {
    write(root.resolve("in/a.gz"), new byte[] {0x1f, (byte) 0x8b, 8});
    write(root.resolve("in/b.log"), "ab ab");
    write(root.resolve("other"), " ab");
    Random random = new Random(1);
    byte[][] members = new byte[8][];
    Arrays.setAll(
        members,
        i ->
            Bytes.gzip(
                random.ints(20_000).mapToObj(Integer::toString).collect(Collectors.joining())
                    + "ab\n"));
    write(root.resolve("in/members.gz"), Bytes.join(members));
  }

  @ParameterizedTest
  @CsvSource({
    "SPARK_3_5, '" + ONE_EXECUTOR + "', KryoSerializer",
    "SPARK_4_3, '" + ONE_EXECUTOR + "', JavaSerializer",
    "SPARK_3_5, local[2], JavaSerializer",
    "SPARK_4_3, local[2], KryoSerializer"
  })
  void aJarThatIsAddedLateServes(SparkRelease spark, String master, String serializer) {
    submit(
        spark,
        "ADD JAR " + JAR + " =>\n",
        List.of(
            "--master=" + master,
            "--conf=spark.serializer=org.apache.spark.serializer." + serializer));
  }

  @ParameterizedTest
  @EnumSource
  void aJarThatIsGivenAtStartServes(SparkRelease spark) {
    submit(spark, UDFS, List.of("--master=" + ONE_EXECUTOR, "--jars=" + JAR));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sparkConnectServes(boolean uploadsJar) throws Exception {
    int port = Standalone.freePort();
    Path service = SPARK_3_5.module("spark-connect", "3.5.7");
    List<Object> options =
        List.of(
            "--class=" + ConnectServer.class.getName(),
            "--master=" + ONE_EXECUTOR,
            "--jars=" + service + (uploadsJar ? "" : "," + JAR),
            settings());
    Process server =
        SPARK_3_5
            .submitJar(Programs.testJar(), options, port)
            // It keeps uploaded jars in its working directory.
            .directory(root.toFile())
            .redirectErrorStream(true)
            .redirectOutput(root.resolve("server.log").toFile())
            .start();
    try {
      awaitServer(server);
      String classes =
          SPARK_4_3.module("spark-connect-client-jvm", "4.3.0")
              + ":"
              + SPARK_4_3.home()
              + "/jars/*:target/test-classes";
      run(
          (uploadsJar ? "upload " + JAR + " => done\n" : "") + ON_3_5 + SESSION,
          statements ->
              Programs.command(
                  Programs.JAVA,
                  "@conf/jvm.options",
                  Programs.BRIEF_JVM,
                  "-Dspark.remote=sc://127.0.0.1:" + port,
                  "-cp",
                  classes,
                  SqlShell.class.getName(),
                  statements));
    } finally {
      Programs.kill(server);
    }
  }

  private void submit(SparkRelease spark, String opening, List<String> options) {
    List<Object> all = List.of("--class=" + SqlShell.class.getName(), options, settings());
    Outcome outcome =
        run(
            opening + (spark == SPARK_3_5 ? ON_3_5 + SESSION : SESSION + ON_4),
            statements -> spark.submitJar(Programs.testJar(), all, statements));
    assertThat(outcome.err()).contains("give the option patterns");
  }

  private Outcome run(String session, Function<List<String>, ProcessBuilder> shell) {
    List<String[]> steps =
        session
            .replace("$ROOT", root.toString())
            .lines()
            .map(line -> line.split(" => ?", -1))
            .toList();
    Outcome outcome = Programs.run(shell.apply(steps.stream().map(step -> step[0]).toList()));
    List<String> answers = outcome.lines();
    assertThat(answers).hasSameSizeAs(steps);
    for (int i = 0; i < steps.size(); i++) {
      assertThat(answers.get(i)).as(steps.get(i)[0]).matches(steps.get(i)[1]);
    }
    assertThat(root.resolve("in/b.log")).exists();
    return outcome;
  }

  private List<String> settings() {
    return List.of(
        "--conf=spark.sql.shuffle.partitions=2",
        "--conf=spark.sql.codegen.fallback=false",
        "--conf=spark.sql.warehouse.dir=" + root.resolve("warehouse"));
  }

  private void awaitServer(Process server) throws IOException, InterruptedException {
    Path log = root.resolve("server.log");
    for (int attempt = 0; !Files.readString(log).contains(ConnectServer.READY); attempt++) {
      assertThat(server.isAlive() && attempt < 1200).as(Files.readString(log)).isTrue();
      Thread.sleep(100);
    }
  }
}
