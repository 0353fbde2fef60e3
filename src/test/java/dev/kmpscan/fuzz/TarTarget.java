package dev.kmpscan.fuzz;

import static dev.kmpscan.testing.Archives.item;
import static dev.kmpscan.testing.Archives.tar;
import static dev.kmpscan.testing.Archives.zip;
import static dev.kmpscan.testing.Bytes.join;
import static dev.kmpscan.testing.Bytes.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.input.archive.Walked;
import dev.kmpscan.testing.Archives;
import dev.kmpscan.testing.Archives.Item;
import dev.kmpscan.testing.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Any bytes as a tar. Headers get their checksums mended, so that what lies behind is reached. */
final class TarTarget implements Target {
  @Override
  public List<byte[]> seeds() {
    Item longName = item("n".repeat(120), "one");
    byte[] oldSparse = tar(item("s", "xy"));
    oldSparse[156] = 'S';
    System.arraycopy(utf8("00000000005\0" + "00000000002\0"), 0, oldSparse, 386, 24);
    System.arraycopy(utf8("00000000011"), 0, oldSparse, 483, 11);
    return List.of(
        tar(longName, item("d/", ""), item("b.gz", Bytes.gzip("two"))),
        tar("UTF-8", TarArchiveOutputStream.LONGFILE_GNU, longName),
        tar(item("t", tar(item("z", zip(item("a", "one")))))),
        oldSparse,
        extended("21 GNU.sparse.size=9\n22 GNU.sparse.map=5,2\n", "xy"),
        extended(
            "22 GNU.sparse.major=1\n25 GNU.sparse.realsize=9\n",
            "1\n5\n2\n" + "\0".repeat(506) + "xy"));
  }

  @Override
  public void check(byte[] input) {
    byte[] tar = input.clone();
    for (int header = 0; header + 512 <= tar.length; header += 512) {
      if (tar[header + 257] == 'u') {
        Archives.seal(tar, header);
      }
    }
    Walked walked = Walked.of(tar, Integer.MAX_VALUE);
    // A tar that is read cleanly has ended, so another can follow it.
    if (tar.length % 512 == 0
        && walked.faults().isEmpty()
        && walked.warnings().isEmpty()
        && isTar(tar)) {
      assertThat(Walked.of(join(tar, tar(item("last", "x"))), Integer.MAX_VALUE).members())
          .hasSize(walked.members().size() + 1)
          .endsWith("last=x");
    }
  }

  @Override
  public int rounds() {
    return 1000;
  }

  private static boolean isTar(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1).startsWith("ustar\0", 257);
  }

  private static byte[] extended(String records, String data) {
    byte[] tar = tar(item("pax", records), item("s", data));
    tar[156] = 'x';
    return tar;
  }
}
