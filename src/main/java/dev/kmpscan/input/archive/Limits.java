package dev.kmpscan.input.archive;

import java.util.Locale;

/**
 * What is refused. The manual states each of these.
 *
 * @param members of one archive
 * @param allowance the bytes that any archive may expand to, however small it is
 */
public record Limits(long members, long allowance) {
  static final Limits DEFAULT = new Limits(100_000_000, 4L << 30);

  /** Archives within each other; and compressions around one file or member. */
  static final int DEPTH = 5;

  /** The most that zip can store, and sixteen times what Linux allows a path. */
  public static final int NAME_BYTES = 65_535;

  /** Above what gzip, xz or zstd makes of nothing but zeros, so one layer of them always passes. */
  static final int RATIO = 50_000;

  public static final int EXTENDED_HEADER_BYTES = 8 << 20;
  public static final int SPARSE_PIECES = 1_000_000;

  public String tooManyMembers() {
    return exceeded("it has more than %,d members", members);
  }

  /** In the words of a fault, with digits grouped. */
  public static String exceeded(String what, long limit) {
    return String.format(Locale.ROOT, what + ", which is the limit", limit);
  }
}
