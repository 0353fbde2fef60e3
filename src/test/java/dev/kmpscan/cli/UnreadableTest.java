package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.ShakyFileSystem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnreadableTest extends CommandTestBase {
  private static final String LINE = "needle" + "x".repeat(993) + "\n";

  @Test
  void aCutFileFailsTheRunOrIsSkippedWithItsMatchesKept() {
    byte[] whole = Bytes.gzip("a needle");
    List<Path> files =
        List.of(file("a.gz", Arrays.copyOf(whole, whole.length - 3)), file("b", "needle"));
    assertThat(run("needle", files).complaint(1))
        .isEqualTo("file:a.gz: bad gzip data: it is cut short");
    Outcome skipped = run("--on-error=skip", "--columns=path,global_offset", "needle", files);
    assertThat(skipped.lines()).containsExactly("a.gz:2", "b:8");
    assertThat(skipped.err())
        .contains("skipped: file:a.gz: bad gzip", "partial: 1 file unreadable");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1g", "2500", "5003"})
  void whatIsKeptOfAFailedFileDoesNotDependOnTheSplitSize(String splitSize) {
    file("a", LINE.repeat(20));
    file("b", LINE);
    ShakyFileSystem.breakAt("a", 6000);
    List<String> args =
        List.of("--on-error=skip", "--split-size=" + splitSize, "needle", "shaky:" + root);
    assertThat(run("--columns=global_offset,line", args).lines())
        .containsExactly("0:1", "1000:2", "2000:3", "3000:4", "4000:5", "5000:6", "20000:1");
    assertThat(run("-c", args).lines()).containsExactly("shaky:a:6", "shaky:b:1");
    assertThat(run("--count-by=pattern", args).lines()).containsExactly("needle:7");
    assertThat(run("--limit=7", "--columns=global_offset", args).lines()).endsWith("5000", "20000");
    assertThat(ShakyFileSystem.OPEN_STREAMS).hasValue(0);
  }

  @Test
  void aFaultPastTheLimitIsOfNoConcern() {
    file("a", LINE.repeat(3));
    file("b", LINE);
    ShakyFileSystem.breakAt("b", 0);
    assertThat(run("--limit=3", "needle", "shaky:" + root).lines()).hasSize(3);
    assertThat(run("--limit=4", "needle", "shaky:" + root).complaint(1))
        .isEqualTo("shaky:b: bad sector");
  }

  @Test
  void aReadThatFailsNowAndThenSkipsNothing() {
    file("a", LINE.repeat(50));
    AtomicInteger reads = new AtomicInteger();
    ShakyFileSystem.inject(
        (operation, path, position) -> {
          if (operation.equals("read") && reads.incrementAndGet() % 5 == 0) {
            throw new IOException("connection reset");
          }
        });
    assertThat(run("--on-error=skip", "-c", "needle", "shaky:" + root).lines())
        .containsExactly("shaky:a:50");
  }

  @Test
  void aDirectoryThatCannotBeListedIsNotAQuietZero() {
    file("closed/a", LINE);
    file("open/a", LINE);
    ShakyFileSystem.inject(
        (operation, path, position) -> {
          if (path.endsWith("closed")) {
            throw new IOException("Permission denied");
          }
        });
    assertThat(run("needle", "shaky:" + root).complaint(1))
        .isEqualTo("shaky:closed: Permission denied");
    Outcome skipped = run("--on-error=skip", "needle", "shaky:" + root);
    assertThat(skipped.lines()).hasSize(1);
    assertThat(skipped.err()).contains("skipped: shaky:closed: Permission denied");
  }

  @Test
  void aFileReplacedBetweenItsSplitsIsUnreadable() {
    file("a", LINE.repeat(400));
    AtomicInteger opened = new AtomicInteger();
    ShakyFileSystem.inject(
        (operation, path, position) -> {
          if (operation.equals("read") && position == 0 && opened.incrementAndGet() == 5) {
            file("new", "y".repeat(500_000)).toFile().renameTo(root.resolve("a").toFile());
          }
        });
    assertThat(run("-c", "--split-size=10k", "needle", "shaky:" + root).complaint(1))
        .isEqualTo("shaky:a: it was replaced while it was being read");
  }
}
