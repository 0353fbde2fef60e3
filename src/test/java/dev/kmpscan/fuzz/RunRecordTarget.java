package dev.kmpscan.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.format.Format;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.job.Since;
import dev.kmpscan.options.Options;
import dev.kmpscan.output.PreviousRun;
import dev.kmpscan.output.RunDescription;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.collector.ResultKind;
import dev.kmpscan.store.Stores;
import dev.kmpscan.testing.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32C;
import org.apache.hadoop.conf.Configuration;

/**
 * A run record is refused or gives places that a scan can resume from. The input is the summary, a
 * form feed and the list of files, whose checksum is filled in so that damage gets past it.
 */
final class RunRecordTarget implements Target {
  private static final Path STORED = Path.of("src/test/resources/runs/v1/out/_kmpscan");
  private static final String CHECKSUM = "CRC";
  private static final RunDescription NEXT =
      new RunDescription(
          new Patterns.Builder().addText("needle").addBytes(new byte[1]).build(),
          Request.of(Options.NONE, ResultKind.MATCHES),
          Format.TEXT,
          null,
          null,
          null,
          false);

  private final Stores stores = new Stores(new Configuration(false));
  private final Path run = Files.createTempDirectory("run");

  RunRecordTarget() throws IOException {
    Bytes.write(run.resolve("_SUCCESS"), "");
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    String summary =
        Files.readString(STORED.resolve("summary.json"))
            .replaceFirst("(files_crc32c\" : )\\d+", "$1" + CHECKSUM);
    return List.of(Bytes.utf8(summary + "\f" + Files.readString(STORED.resolve("files.jsonl"))));
  }

  @Override
  public void check(byte[] input) throws IOException {
    String[] parts = new String(input, ISO_8859_1).split("\f", 2);
    byte[] files = (parts.length > 1 ? parts[1] : "").getBytes(ISO_8859_1);
    CRC32C crc = new CRC32C();
    crc.update(files);
    String summary = parts[0].replace(CHECKSUM, Long.toString(crc.getValue()));
    Bytes.write(run.resolve("_kmpscan/summary.json"), summary.getBytes(ISO_8859_1));
    Bytes.write(run.resolve("_kmpscan/files.jsonl"), files);
    for (Since.ScannedFile seen :
        PreviousRun.read(stores, run.toString(), NEXT).scanned().values()) {
      FileProgress progress = seen.progress();
      ResumePoint resume = progress.resumePoint();
      assertThat(progress.length()).isNotNegative();
      assertThat(resume.offset()).isBetween(0L, progress.contentBytes());
      assertThat(Math.min(resume.lineFeeds(), resume.characters()))
          .isGreaterThanOrEqualTo(ResumePoint.UNCOUNTED);
    }
  }
}
