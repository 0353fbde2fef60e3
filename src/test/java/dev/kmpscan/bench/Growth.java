package dev.kmpscan.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kmpscan.api.KmpCatalog;
import dev.kmpscan.api.KmpScan;
import dev.kmpscan.bench.Race.Entrant;
import dev.kmpscan.cli.InProcess;
import dev.kmpscan.testing.Archives;
import dev.kmpscan.testing.Bytes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/**
 * Each dimension at a usual size and at ten times that, in a Spark that is already running. The
 * inputs are tiny otherwise, so that a cost which grows faster than the dimension shows.
 */
final class Growth {
  private static final Path FILES = Benchmark.INPUTS.resolveSibling("growth");

  /** {@code -Dshrink=100} tries the section out in seconds. */
  private static final int SHRINK = Integer.getInteger("shrink", 1);

  private static final int ROUNDS = 5;
  private static final double PATIENCE = 5;
  private static final String NEEDLE = "needle";

  /** Makes the inputs for a size, and returns work on them that counts one match for each unit. */
  private interface Dimension {
    Callable<Long> prepare(int size) throws IOException;
  }

  private final SparkSession session;
  private final JavaSparkContext spark;

  private Growth(SparkSession session) {
    this.session = session;
    this.spark = new JavaSparkContext(session.sparkContext());
  }

  static void all() throws Exception {
    FileUtils.deleteDirectory(FILES.toFile());
    try (SparkSession session = WarmJobs.start()) {
      session.conf().set("spark.sql.catalog.kmp", KmpCatalog.class.getName());
      Growth growth = new Growth(session);
      row("patterns by `-e`", 4_000, growth::patternsByFlag);
      row("patterns by the API", 20_000, growth::patternsByApi);
      row("patterns by the SQL source", 20_000, growth::patternsBySource);
      row("patterns by `kmp.matches`", 4_000, growth::patternsByFunction);
      row("PATH arguments", 4_000, size -> growth.count(NEEDLE, files(size)));
      row("files", 10_000, size -> growth.count(NEEDLE, files(size).get(0).getParent()));
      row("labels, one to a pattern", 20_000, size -> growth.labels(size, Lists.digests(size)));
      row("labels of one pattern", 20_000, size -> growth.labels(size, List.of(NEEDLE)));
      row("members of a tar", 10_000, size -> growth.members(size, Archives::tar));
      row("members of a zip", 10_000, size -> growth.members(size, Archives::zip));
      row("fields by `--field`", 2_000, growth::fields);
    }
    FileUtils.deleteDirectory(FILES.toFile());
  }

  private static void row(String what, int usualSize, Dimension dimension) throws Exception {
    int size = usualSize / SHRINK;
    double[] best =
        Race.run(
            ROUNDS,
            PATIENCE,
            List.of(
                new Entrant(dimension.prepare(size), size),
                new Entrant(dimension.prepare(10 * size), 10 * size)));
    Race.row(
        Race.format("Time for %,d %s", 10 * size, what),
        Race.time(best[1]),
        Race.format("%,d in %s", size, Race.time(best[0])),
        best[1] / best[0]);
  }

  private Callable<Long> patternsByFlag(int size) {
    List<String> patterns = Lists.digests(size);
    return count(patterns.stream().map(each -> List.of("-e", each)).toList(), textOf(patterns));
  }

  private Callable<Long> patternsByApi(int size) {
    List<String> patterns = Lists.digests(size);
    String text = textOf(patterns).toString();
    return () -> KmpScan.of().patterns(patterns).paths(text).count(spark);
  }

  private Callable<Long> patternsBySource(int size) throws IOException {
    List<String> patterns = Lists.digests(size);
    String view =
        "CREATE OR REPLACE TEMPORARY VIEW hits USING kmp OPTIONS (path '%s', patterns '%s')"
            .formatted(textOf(patterns), new ObjectMapper().writeValueAsString(patterns));
    return () -> {
      session.sql(view);
      return session.table("hits").count();
    };
  }

  private Callable<Long> patternsByFunction(int size) {
    List<String> patterns = Lists.digests(size);
    String query =
        "SELECT sum(size(kmp.matches(value, array('%s')))) FROM text.`%s`"
            .formatted(String.join("', '", patterns), textOf(patterns));
    return () -> session.sql(query).first().getLong(0);
  }

  /** The labels take the patterns in turn. */
  private Callable<Long> labels(int size, List<String> patterns) {
    List<String> rows = each(size, i -> patterns.get(i % patterns.size()) + ",label" + i);
    Path list = Bytes.write(FILES.resolve("labels-" + size), "p,l\n" + String.join("\n", rows));
    List<String> options = List.of("--pattern-format=csv", "--pattern-field=p", "--label-field=l");
    return sum("--count-by=label", options, "-f", list, textOf(patterns));
  }

  private Callable<Long> members(int size, Function<Archives.Item[], byte[]> writer) {
    Archives.Item[] members =
        each(size, i -> Archives.item("member" + i, NEEDLE)).toArray(Archives.Item[]::new);
    return count(
        "--archives", NEEDLE, Bytes.write(FILES.resolve("archive-" + size), writer.apply(members)));
  }

  /** Each of twenty records has all the fields, and one record has the matches. */
  private Callable<Long> fields(int size) {
    String record = "{" + String.join(",", each(size, i -> "\"f" + i + "\":\"hay\"")) + "}\n";
    String records = record.repeat(19) + record.replace("hay", NEEDLE);
    Path file = Bytes.write(FILES.resolve("fields-" + size), records);
    return count("--records=jsonl", each(size, i -> "--field=f" + i), NEEDLE, file);
  }

  private Callable<Long> count(Object... arguments) {
    return sum("-c", List.of(arguments));
  }

  /** Runs the command, and adds up the counts that it prints. */
  private Callable<Long> sum(Object... arguments) {
    return () ->
        InProcess.run(spark, arguments).lines().stream()
            .mapToLong(line -> Long.parseLong(line.substring(line.lastIndexOf(':') + 1)))
            .sum();
  }

  private static Path textOf(List<String> patterns) {
    return Bytes.write(FILES.resolve("text-" + patterns.size()), String.join("\n", patterns));
  }

  private static List<Path> files(int size) {
    return each(size, i -> Bytes.write(FILES.resolve("files-" + size + "/" + i), NEEDLE));
  }

  private static <T> List<T> each(int size, IntFunction<T> item) {
    return IntStream.range(0, size).mapToObj(item).toList();
  }
}
