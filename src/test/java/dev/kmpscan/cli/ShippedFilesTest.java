package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apache.spark.SparkEnv;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pattern files of {@code --files}, with the settings that spark-submit leaves for a driver. */
class ShippedFilesTest extends CommandTestBase {
  private static final String YARN = "spark.yarn.dist.files";
  private static final String OTHERS = "spark.files";

  @AfterEach
  void forgetTheFiles() {
    SparkEnv.get().conf().remove(YARN).remove(OTHERS);
  }

  @ParameterizedTest
  @CsvSource({
    YARN + ", file://%s/my%%20list, my list",
    YARN + ", file:%s/my%%20list#alias, alias",
    YARN + ", shaky:%s/my%%20list#alias, alias",
    YARN + ", %s/my list, my list",
    OTHERS + ", local://%s/my%%20list, my list",
    OTHERS + ", shaky://%s/my%%20list#alias, alias"
  })
  void aFileThatTheDriverHasNoCopyOfIsReadWhereItCameFrom(String key, String entry, String name) {
    file("my list", "needle\n");
    Path other = file("other", "a\n");
    SparkEnv.get().conf().set(key, other.toUri() + "," + entry.formatted(root));
    assertThat(run("-f", name, file("f", "a needle")).lines()).containsExactly("f:2:needle");
  }

  @Test
  void thePathOnTheSubmittersDiskIsAnsweredWithTheShippedName() {
    SparkEnv.get().conf().set(YARN, "file:/home/user/lists/x.txt");
    assertThat(run("-f", "lists/x.txt", root).complaint(1)).endsWith("has shipped one as x.txt");
    assertThat(run("-f", "lists/y.txt", root).complaint(1)).endsWith("no such file or directory");
  }
}
