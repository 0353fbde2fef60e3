package dev.kmpscan.fuzz;

import static dev.kmpscan.testing.Archives.item;
import static dev.kmpscan.testing.Archives.zip;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.input.archive.Walked;
import java.util.List;

/**
 * Damage to a zip gives a fault or leaves every member's content as it was. The input is pairs of a
 * place and the bits to flip there.
 */
final class ZipDamageTarget implements Target {
  /** Too few to forge a checksum along with the content. */
  private static final int MOST_EDITS = 3;

  /** With no magic number it is no zip. */
  private static final int MAGIC = 4;

  private static final byte[] ZIP = zip(item("a", "one two one two"), item("b", "three"));

  @Override
  public List<byte[]> seeds() {
    return List.of(new byte[] {20, 0, 90, 0, -90, 0});
  }

  @Override
  public void check(byte[] input) {
    byte[] stored = ZIP.clone();
    for (int at = 0; at + 1 < input.length && at < 2 * MOST_EDITS; at += 2) {
      stored[MAGIC + (input[at] & 0xff) % (stored.length - MAGIC)] ^= input[at + 1];
    }
    Walked walked = Walked.of(stored, stored.length);
    if (walked.faults().isEmpty()) {
      assertThat(walked.members())
          .map(member -> member.substring(member.lastIndexOf('=') + 1))
          .containsExactly("one two one two", "three");
    }
  }

  @Override
  public int rounds() {
    return 1000;
  }
}
