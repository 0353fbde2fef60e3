package dev.kmpscan.match.filter;

/**
 * A key of which some bits may be anything, so that it stands for several spellings of one length.
 * An ASCII letter in either case is that letter with bit 5 ignored.
 *
 * @param ignored for each of {@code bytes}, the bits in which the text may differ from it
 */
public record MaskedKey(byte[] bytes, byte[] ignored) {
  public static MaskedKey exact(byte[] key) {
    return new MaskedKey(key, new byte[key.length]);
  }

  public int length() {
    return bytes.length;
  }

  /** Whether {@code value} will do at {@code offset}, as far as the bits of {@code seen} tell. */
  boolean allows(int offset, int value, int seen) {
    return ((bytes[offset] ^ value) & ~ignored[offset] & seen) == 0;
  }
}
