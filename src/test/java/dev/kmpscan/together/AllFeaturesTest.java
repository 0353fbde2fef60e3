package dev.kmpscan.together;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.cli.InProcess;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.ShakyFileSystem;
import dev.kmpscan.testing.SparkTest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.io.FileUtils;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

/**
 * Draws corpora and commands from all features together, and compares the command's output with a
 * naive model of the manual. {@code -Ddraws=N -Dfirst.seed=S} choose the draws.
 *
 * <p>To add an option that decides what matches, draw it in {@link Search} and give it its meaning
 * in {@link NaiveMatcher}. A way to store files belongs in {@link Corpus}, and a column or a
 * summary in {@link Question} and {@link Model}.
 */
class AllFeaturesTest extends SparkTest {
  private static final int USUAL_DRAWS = 300;
  private static final int MOST_FAILURES = 20;
  private static final String REPEAT = "mvn test -Dtest=AllFeaturesTest -Ddraws=1 -Dfirst.seed=";

  /** With three cores, a compressed file is split even if there is a second file. */
  @Override
  public SparkConf conf() {
    return super.conf()
        .setMaster("local[3]")
        .set("spark.broadcast.compress", "false")
        // Spark allocates a whole block for each broadcast, however small.
        .set("spark.broadcast.blockSize", "64k")
        .set("spark.ui.retainedJobs", "10")
        .set("spark.ui.retainedStages", "10");
  }

  @Test
  void theCommandAgreesWithTheModel() throws IOException {
    int draws = Integer.getInteger("draws", USUAL_DRAWS);
    long first = Long.getLong("first.seed", 0);
    Refusals refusals = Refusals.read();
    List<String> failures = new ArrayList<>();
    Set<String> offered = new TreeSet<>();
    Set<String> drawn = new TreeSet<>();
    int withMatches = 0;
    int refused = 0;
    for (long seed = first; seed < first + draws && failures.size() < MOST_FAILURES; seed++) {
      Path directory = Path.of("target/draws/" + seed).toAbsolutePath();
      FileUtils.deleteDirectory(directory.toFile());
      // Each command ships Hadoop's thousand default settings, which local files do not need.
      jsc().hadoopConfiguration().clear();
      jsc().hadoopConfiguration().set("fs.shaky.impl", ShakyFileSystem.class.getName());
      Draw draw = new Draw(seed, jsc(), refusals, directory);
      try {
        draw.check();
        FileUtils.deleteDirectory(directory.toFile());
      } catch (AssertionError | RuntimeException e) {
        failures.add(describe(seed, draw, e));
        System.err.println("Seed " + seed + " has failed.");
      }
      offered.addAll(draw.dice.offered);
      drawn.addAll(draw.isRefused() ? Set.of() : draw.dice.drawn);
      withMatches += draw.hadMatches() ? 1 : 0;
      refused += draw.isRefused() ? 1 : 0;
    }
    if (!failures.isEmpty()) {
      throw new AssertionError(String.join("\n", failures));
    }
    // A few draws, as when one seed is repeated, cannot have every value.
    if (draws >= USUAL_DRAWS) {
      assertThat(drawn).as("the values that were drawn").containsAll(offered);
      assertThat(withMatches).as("the draws with matches").isGreaterThan(draws * 3 / 4);
      assertThat(refused).as("the draws that were refused").isPositive();
    }
  }

  @Test
  void everyCombinationThatTheManualRefusesIsRefused() throws IOException {
    List<Refusals.Rule> rules = Refusals.read().rules();
    assertThat(rules).hasSizeGreaterThan(10);
    for (Refusals.Rule rule : rules) {
      for (String option : rule.options()) {
        if (!rule.needsOneOf().isEmpty()) {
          assertRefused(option);
        }
        for (String other : rule.refusedWith()) {
          assertRefused(option, other);
        }
      }
    }
  }

  /** The complaint must be about the combination, and not about a value. */
  private void assertRefused(String... terms) {
    Map<String, String> values =
        Map.of(
            "--records",
            "=jsonl",
            "--count-by",
            "=pattern",
            "--columns",
            "=path",
            "--mismatches",
            "=1",
            "--clean-to",
            "=" + root.resolve("clean"),
            "--since",
            "=" + root.resolve("earlier"),
            "--min-coverage",
            "=0.5",
            "--fail-if",
            "=found",
            "--report",
            "=" + root.resolve("report.html"));
    List<String> arguments = new ArrayList<>();
    for (String term : terms) {
      boolean takesAnyValue =
          term.matches("--(hex|.*field|.*path|.*member|ngram|min-words|snippet|limit|run-id)");
      arguments.add(term + values.getOrDefault(term, takesAnyValue ? "=10" : ""));
    }
    Path input = Bytes.write(root.resolve("input"), "");
    Outcome outcome = InProcess.run(jsc(), arguments, "-eACGT", input);
    assertThat(outcome.exit()).as("the exit code of %s", arguments).isEqualTo(2);
    assertThat(outcome.complaint(2))
        .as("%s", arguments)
        .containsPattern("needs|go with|choose one|cannot judge|no column");
  }

  private static String describe(long seed, Draw draw, Throwable failure) {
    StringBuilder text = new StringBuilder("Seed " + seed + ": " + failure + "\n");
    draw.commands.forEach(
        command -> text.append("  bin/kmpscan --master 'local[3]' " + command + "\n"));
    return text + "  To repeat it: " + REPEAT + seed;
  }
}
