package dev.kmpscan.match.filter;

/**
 * A key of which some bits may be anything, so that it stands for several spellings of one length.
 * An ASCII letter in either case is that letter with bit 5 ignored.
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
