package dev.kmpscan.input.archive;

import java.util.Locale;

/**
 * The limits on archives. The manual states each of them.
 *
 * @param members the most members that one archive may have
 * @param allowance the bytes that any archive may expand to, however small it is
 */
public record Limits(long members, long allowance) {
  static final Limits DEFAULT = new Limits(100_000_000, 4L << 30);

  /**
   * The deepest nesting of archives, and also the most layers of compression around one file or
   * member.
   */
  static final int DEPTH = 5;

  /** The most that zip can store, and sixteen times what Linux allows a path. */
  public static final int NAME_BYTES = 65_535;

  /**
   * The largest expansion ratio. It is above what gzip, xz or zstd reach on zeros, so a single
   * layer always passes.
   */
  static final int RATIO = 50_000;

  public static final int EXTENDED_HEADER_BYTES = 8 << 20;
  public static final int SPARSE_PIECES = 1_000_000;

  public String tooManyMembers() {
    return exceeded("it has more than %,d members", members);
  }

  /** Formats the error message for an exceeded limit. */
  public static String exceeded(String what, long limit) {
    return String.format(Locale.ROOT, what + ", which is the limit", limit);
  }
}
