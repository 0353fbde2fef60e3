package dev.kmpscan.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkConf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoresTest {
  private static final String DYNAMIC = "dynamicAllocation.enabled=true ";
  private static final String UP_TO = DYNAMIC + "dynamicAllocation.maxExecutors=";

  @ParameterizedTest
  @CsvSource({
    "yarn, " + UP_TO + "50 executor.cores=4, 2, 200",
    "k8s://api, " + UP_TO + "50, 2, 50",
    "yarn, " + UP_TO + "2147483647 executor.cores=8, 2, " + Cores.MOST_AWAITED,
    "yarn, " + DYNAMIC + ", 2, " + Cores.UNSTATED,
    "yarn, " + DYNAMIC + ", 5000, 5000",
    "yarn, " + DYNAMIC + "default.parallelism=7, 7, 7",
    "yarn, executor.instances=10 executor.cores=4 cores.max=3, 8, 40",
    "yarn, executor.cores=4, 2, 8",
    "spark://master, cores.max=64, 2, 64",
    "spark://master, " + UP_TO + "50 executor.cores=4 cores.max=64, 2, 64",
    "spark://master, executor.cores=4, 2, " + Cores.UNSTATED,
    "spark://master, executor.cores=4, 12, 12",
    "local[3], " + UP_TO + "50, 3, 3"
  })
  void aScanIsPlannedForTheCoresThatMayCome(
      String master, String settings, int registered, int expected) {
    SparkConf conf = new SparkConf(false).setMaster(master);
    for (String setting : settings.split(" ")) {
      conf.set("spark." + setting.split("=")[0], setting.split("=")[1]);
    }
    assertThat(Cores.expected(conf, registered)).isEqualTo(expected);
  }
}
