package dev.kmpscan;

import static dev.kmpscan.testing.Bytes.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.EndlessFileSystem;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Packer;
import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.SparkRelease;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, through spark-submit's class, on executors in JVMs of their own. */
class SubmitIT {
  @TempDir Path root;
  @TempDir Path scratch;

  @Test
  void spark3GivesTheNaiveOffsetsWithPlainLoops() {
    everyCodecAndASplitFileGiveTheNaiveOffsets(
        SparkRelease.SPARK_3_5,
        "KryoSerializer",
        "ran plain Java loops, because the JVM was started without");
  }

  @Tag("tools")
  @Test
  void spark4GivesTheNaiveOffsetsWithTheVectorModule() {
    // Whether a vector loop is compiled before so short a job ends depends on the machine.
    everyCodecAndASplitFileGiveTheNaiveOffsets(
        SparkRelease.SPARK_4_3,
        "JavaSerializer",
        "ran .*(bit Vector API|no vector loop had been compiled)");
  }

  private void everyCodecAndASplitFileGiveTheNaiveOffsets(
      SparkRelease spark, String serializer, String kernels) {
    Random random = new Random(1);
    byte[] key = Bytes.random(random, 7, 2);
    List<String> expected = new ArrayList<>();
    long earlier = 0;
    for (int i = 0; i <= Packer.values().length; i++) {
      Packer packer = i == 0 ? null : Packer.values()[i - 1];
      byte[] text = Bytes.random(random, i == 0 ? 3_000_000 : 2_000, 2);
      String name = (100 + i) + (packer == null ? "" : packer.fileName);
      write(root.resolve(name), packer == null ? text : packer.pack(text));
      for (int offset : Bytes.naiveSearch(text, key)) {
        expected.add(offset + ":" + (earlier + offset));
      }
      earlier += text.length;
    }
    Path list = write(scratch.resolve("shipped.txt"), "absent\nmissing too\n");
    Outcome outcome =
        Programs.run(
            spark.submit(
                List.of(
                    "--files=" + list,
                    // These executors are as Spark starts them, which decides the kernels.
                    "--conf=spark.executor.defaultJavaOptions=",
                    "--master=" + SparkRelease.CLUSTER,
                    "--conf=spark.serializer=org.apache.spark.serializer." + serializer),
                "--verbose",
                "--split-size=300k",
                "--columns=offset,global_offset",
                "--pattern-file=shipped.txt",
                "--hex",
                HexFormat.of().formatHex(key),
                root));
    assertThat(outcome.lines()).isEqualTo(expected);
    assertThat(outcome.err()).containsPattern(kernels).doesNotContain(" INFO ");
  }

  @Tag("tools")
  @Test
  void aFaultOnAnExecutorIsOneLineAndExitCodeOne() {
    Path cut = write(root.resolve("cut"), new byte[] {0x1f, (byte) 0x8b, 8});
    Outcome outcome =
        Programs.run(
            SparkRelease.SPARK_3_5.submit(
                List.of("--master=" + SparkRelease.ONE_EXECUTOR), "x", cut));
    assertThat(outcome.complaint(1)).isEqualTo("file:" + cut + ": bad gzip data: it is cut short");
  }

  @Tag("tools")
  @Test
  void anAsciiLocaleGivesNoQuietZero() {
    ProcessBuilder submit = SparkRelease.SPARK_3_5.submit(List.of(), "café", "data");
    submit.environment().put("LC_ALL", "C");
    assertThat(Programs.run(submit).complaint(2)).contains("locale");
  }

  @Tag("tools")
  @Test
  void aMillionFilesAreListedAndPlannedWithinAGigabyte() {
    List<String> options =
        List.of(
            "--jars=" + Programs.testJar(),
            "--conf=spark.hadoop.fs.endless.impl=" + EndlessFileSystem.class.getName());
    ProcessBuilder submit =
        SparkRelease.SPARK_3_5.submit(options, "--limit=0", "x", "endless:/1000");
    assertThat(Programs.run(submit).lines()).isEmpty();
  }

  @Test
  void theJarHoldsOnlyItsOwnAndRelocatedClasses() throws IOException {
    try (JarFile jar = new JarFile(SparkRelease.JAR.toFile())) {
      assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
          .allMatch(name -> name.startsWith("dev/kmpscan/"))
          .contains("dev/kmpscan/match/filter/VectorKernels.class");
    }
  }
}
