package dev.kmpscan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.GreedyFileSystem;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.SparkRelease;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A local run ends with one line and a documented code, wherever it runs out of memory. */
@Tag("tools")
class OutOfMemoryIT {
  @ParameterizedTest
  @CsvSource({"SPARK_4_3, task", "SPARK_3_5, thread"})
  void theCommandFailsWithOneLine(SparkRelease spark, String where) {
    List<String> options =
        List.of(
            "--master=local[1]",
            "--jars=" + Programs.testJar(),
            "--conf=spark.hadoop.fs.greedy.impl=" + GreedyFileSystem.class.getName());
    Outcome outcome = Programs.run(spark.submit(options, "x", "greedy:///" + where));
    assertThat(outcome.complaint(1)).startsWith("out of memory: raise --driver-memory");
  }
}
