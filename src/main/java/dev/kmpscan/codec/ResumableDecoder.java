package dev.kmpscan.codec;

/**
 * A decoder that can start at any block of a member. It may not have seen the earlier blocks, so
 * its caller must compare the checksums at the end of the member.
 */
abstract class ResumableDecoder implements MemberDecoder {
  final CompressedInput in;

  /** See {@link Seam#header}. */
  int header;

  Checksum computed = Checksum.EMPTY;

  /** The checksum that was stored at the end of the member. */
  Checksum stated = Checksum.EMPTY;

  ResumableDecoder(CompressedInput in) {
    this.in = in;
  }

  /** Starts on the block that the input is at. The content before it ended in {@code window}. */
  void resume(int memberHeader, byte[] window) {
    header = memberHeader;
    computed = Checksum.EMPTY;
  }

  /** Returns the checksum of the blocks since the decoder began or resumed. */
  Checksum computed() {
    return computed;
  }
}
