package dev.kmpscan.input.archive.tar;

import java.io.IOException;

/** A tar header that cannot be used. The stream that it came from is still good. */
final class MalformedHeader extends IOException {
  private static final long serialVersionUID = 1;

  /** Leaves room to add two sizes. */
  private static final long LARGEST_SIZE = Long.MAX_VALUE / 4;

  private final String problem;

  MalformedHeader(String problem) {
    super("its header " + problem);
    this.problem = problem;
  }

  /** The end of a sentence about the header, such as "has a wrong checksum". */
  String problem() {
    return problem;
  }

  static long checkSize(long size) throws MalformedHeader {
    if (size < 0 || size > LARGEST_SIZE) {
      throw new MalformedHeader("has an impossible size");
    }
    return size;
  }

  static long parseSize(String decimal) throws MalformedHeader {
    try {
      return checkSize(Long.parseLong(decimal));
    } catch (NumberFormatException e) {
      throw new MalformedHeader("has a size that is no number");
    }
  }
}
