package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class DriverLimitsTest extends CommandTestBase {
  @Override
  public SparkConf conf() {
    return super.conf().setMaster("local[8]").set("spark.driver.maxResultSize", "1m");
  }

  @Test
  void theCountsOfManyPatternsInManyTasksReachTheDriverOnce() {
    String list =
        IntStream.range(100_000, 130_000).mapToObj(i -> i + "\n").collect(Collectors.joining());
    IntStream.range(0, 32).forEach(i -> file("in/" + i, list));
    assertThat(
            run(
                    "--count-by=pattern",
                    "--split-size=210000",
                    "-f",
                    file("list", list),
                    root.resolve("in"))
                .lines())
        .hasSize(30_000)
        .allMatch(line -> line.endsWith(":32"));
  }
}
