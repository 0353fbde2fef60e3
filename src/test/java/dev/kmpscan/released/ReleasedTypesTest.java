package dev.kmpscan.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that were compiled against a release still compile and link. */
class ReleasedTypesTest {
  @ParameterizedTest
  @ValueSource(strings = {"types.txt", "f14c1f3/types.txt"})
  void everyReleasedTypeAndMemberIsStillThere(String name) throws IOException {
    List<String> record = Files.readAllLines(StepRunner.RECORDS.resolve(name));
    assertThat(record).contains("dev.kmpscan.api.KmpScan", "dev.kmpscan.job.Parcel");
    assertThat(lost(record)).as("released, and now lost").isEmpty();
  }

  @Test
  void aLossIsNoticed() {
    List<String> record =
        List.of(
            "dev.kmpscan.api.Occurrence",
            "  long start()",
            "  int start()",
            "  static long start()",
            "  dev.kmpscan.api.Occurrence()",
            "  is a java.io.Closeable",
            "dev.kmpscan.api.Gone",
            "  public class dev.kmpscan.api.Gone");
    assertThat(lost(record))
        .containsExactly(
            "dev.kmpscan.api.Occurrence: int start()",
            "dev.kmpscan.api.Occurrence: static long start()",
            "dev.kmpscan.api.Occurrence: dev.kmpscan.api.Occurrence()",
            "dev.kmpscan.api.Occurrence: is a java.io.Closeable",
            "dev.kmpscan.api.Gone: public class dev.kmpscan.api.Gone");
  }

  /** A record has the name of each type, and indented below it the type's {@link Signatures}. */
  private static List<String> lost(List<String> record) {
    List<String> lost = new ArrayList<>();
    String type = "";
    for (String line : record) {
      if (!line.startsWith(" ")) {
        type = line;
      } else if (!Signatures.of(type).contains(line.strip())) {
        lost.add(type + ": " + line.strip());
      }
    }
    return lost;
  }
}
