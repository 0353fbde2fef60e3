package dev.kmpscan;

import static dev.kmpscan.testing.Bytes.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.SabotagedFileSystem;
import dev.kmpscan.testing.SparkRelease;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files from the codecs' own tools, split over executors that die and whose reads fail. */
@Tag("tools")
class CompressedSplitsIT {
  private static final String PATTERN = "aaaaa";

  /** Each format is about as much work as the others, so that all are worth splitting. */
  private static final String MAKE =
      """
      gzip <text >in/0.gz
      bgzip <text >in/1.gz
      pzstd -q -1 <text >in/2.zst
      head -c 400000 text | bzip2 -1 >in/3.bz2
      head -c 400000 text | xz -T2 --block-size=50k >in/4.xz
      """;

  @TempDir Path root;

  @Test
  void everyMatchIsFoundOnce() {
    byte[] text = Bytes.random(new Random(1), 5_000_000, 6);
    write(root.resolve("text"), text);
    Programs.run(Programs.command("sh", "-ec", "mkdir in; " + MAKE).directory(root.toFile()))
        .lines();
    List<String> expected = new ArrayList<>();
    long before = 0;
    for (int length : new int[] {text.length, text.length, text.length, 400_000, 400_000}) {
      for (int offset : Bytes.naiveSearch(text, Bytes.utf8(PATTERN))) {
        if (offset + PATTERN.length() <= length) {
          expected.add(offset + ":" + (before + offset));
        }
      }
      before += length;
    }
    List.of("die-scanning", "die-writing", "flaky")
        .forEach(t -> write(root.resolve("traps/" + t), ""));
    List<String> options =
        List.of(
            "--master=" + SparkRelease.CLUSTER,
            "--jars=" + Programs.testJar(),
            "--conf=spark.hadoop.fs.shaky.impl=" + SabotagedFileSystem.class.getName(),
            "--conf=spark.hadoop.fs.shaky.traps=" + root.resolve("traps"),
            "--conf=spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "--conf=spark.default.parallelism=16");
    Path out = root.resolve("out");
    Programs.run(
            SparkRelease.SPARK_4_3.submit(
                options,
                List.of("--split-size=100k", "--columns=offset,global_offset", "--format=text"),
                List.of("--output=shaky:" + out, PATTERN, "shaky:" + root.resolve("in"))))
        .lines();
    assertThat(Programs.run(Programs.command("sh", "-c", "cat \"$0\"/part-*", out)).lines())
        .isEqualTo(expected);
    assertThat(root.resolve("traps").toFile().list())
        .containsExactlyInAnyOrder("flaky", "a read has failed");
    assertThat(out.toFile().listFiles(f -> f.getName().startsWith("part-") && f.length() > 0))
        .hasSizeGreaterThan(30);
  }
}
