package dev.kmpscan.match.filter;

/**
 * A key in which some bits are ignored, so that it stands for several spellings of the same length.
 * For example, ignoring bit 5 of an ASCII letter matches it in either case.
 */
public final class MaskedKey {
  private final byte[] bytes;
  private final byte[] ignored;

  /** At each of {@code bytes}, the text may differ in the bits of {@code ignored}. */
  public MaskedKey(byte[] bytes, byte[] ignored) {
    this.bytes = bytes;
    this.ignored = ignored;
  }

  public static MaskedKey exact(byte[] key) {
    return new MaskedKey(key, new byte[key.length]);
  }

  public int length() {
    return bytes.length;
  }

  byte[] bytes() {
    return bytes;
  }

  byte[] ignored() {
    return ignored;
  }
}
