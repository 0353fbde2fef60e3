package dev.kmpscan.fuzz;

import static dev.kmpscan.testing.Archives.item;
import static dev.kmpscan.testing.Archives.storedZip;
import static dev.kmpscan.testing.Archives.zip;
import static dev.kmpscan.testing.Bytes.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.input.archive.Walked;
import dev.kmpscan.testing.Archives.Item;
import dev.kmpscan.testing.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream.UnicodeExtraFieldPolicy;

/** Any bytes as a zip give the same members and faults at every split size. */
final class ZipTarget implements Target {
  @Override
  public List<byte[]> seeds() throws IOException {
    Item[] items = {item("a", "one one one"), item("d/", ""), item("é.gz", Bytes.gzip("two"))};
    ByteArrayOutputStream zip64 = new ByteArrayOutputStream();
    try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(zip64)) {
      out.setUseZip64(Zip64Mode.Always);
      out.setCreateUnicodeExtraFields(UnicodeExtraFieldPolicy.ALWAYS);
      ZipArchiveEntry entry = new ZipArchiveEntry("a");
      entry.setTime(0);
      out.putArchiveEntry(entry);
      out.write(utf8("one"));
      out.closeArchiveEntry();
    }
    return List.of(
        zip(items), storedZip(items), storedZip(item("z", zip(items))), zip64.toByteArray());
  }

  @Override
  public void check(byte[] input) {
    assertThat(Walked.of(input, input.length / 3 + 1)).isEqualTo(Walked.of(input, input.length));
  }

  @Override
  public int rounds() {
    return 1000;
  }
}
