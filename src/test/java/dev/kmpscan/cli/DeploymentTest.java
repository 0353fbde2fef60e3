package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.diagnostic.Warning;
import java.util.List;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class DeploymentTest {
  @Test
  void textArgumentsGetAWarningWhereTheyAreRewritten() {
    List<Warning> yarn = Deployment.warningsAboutTextArguments(conf("yarn", "cluster"));
    assertThat(yarn).singleElement().extracting(Warning::cause).asString().contains("{{", "-f");
    SparkConf pod = conf("k8s://api", "client").set("spark.kubernetes.submitInDriver", "true");
    List<Warning> kubernetes = Deployment.warningsAboutTextArguments(pod);
    assertThat(kubernetes).singleElement().extracting(Warning::cause).asString().contains("$$");
    assertThat(List.of(yarn.get(0), kubernetes.get(0))).noneMatch(Warning::hidesMatches);
  }

  @Test
  void elsewhereTheyGetNone() {
    assertThat(
            List.of(
                conf("yarn", "client"),
                conf("k8s://api", "client"),
                conf("spark://master", "cluster"),
                new SparkConf(false).setMaster("local")))
        .flatMap(Deployment::warningsAboutTextArguments)
        .isEmpty();
  }

  private static SparkConf conf(String master, String mode) {
    return new SparkConf(false).setMaster(master).set("spark.submit.deployMode", mode);
  }
}
