package dev.kmpscan.text;

import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Guesses a file's encoding from its first bytes. The guess is never used to decode a corpus. */
public final class EncodingDetector {
  /** Stands for UTF-16 whose byte order does not show. */
  public static final String SOME_UTF_16 = "UTF-16";

  private EncodingDetector() {}

  /** The UTF-16 or UTF-32 that the zero bytes point to, if they fall in a regular pattern. */
  public static Optional<String> utf16Or32(byte[] head) {
    // Most heads have no zero at all, which this intrinsic tells many times faster than a loop.
    if (new String(head, StandardCharsets.ISO_8859_1).indexOf(0) < 0) {
      return Optional.empty();
    }
    int[] zeros = new int[4];
    for (int i = 0; i < head.length; i++) {
      zeros[i & 3] += head[i] == 0 ? 1 : 0;
    }
    int even = zeros[0] + zeros[2];
    int odd = zeros[1] + zeros[3];
    int quads = head.length / 4;
    if (quads > 0 && zeros[3] >= quads && zeros[2] > quads / 2 && zeros[0] <= quads / 8) {
      return Optional.of("UTF-32LE");
    }
    if (quads > 0 && zeros[0] >= quads && zeros[1] > quads / 2 && zeros[3] <= quads / 8) {
      return Optional.of("UTF-32BE");
    }
    // Even in other scripts, spaces, digits and line ends put a zero in one unit of sixteen.
    if (Math.max(even, odd) * 32 >= head.length && Math.max(even, odd) > 8 * Math.min(even, odd)) {
      return Optional.of(utf16(head, odd - even));
    }
    return Optional.empty();
  }

  /** Whether {@code head} is valid UTF-8. If it is {@code cut}, so may its last character be. */
  public static boolean isUtf8(byte[] head, boolean cut) {
    Encoding utf8 = Encoding.utf8();
    for (int at = 0; at < head.length; ) {
      int decoded = utf8.decode(head, at, head.length);
      at += Encoding.lengthOf(decoded);
      if (Encoding.codePointOf(decoded) == Encoding.INVALID && !(cut && at == head.length)) {
        return false;
      }
    }
    return true;
  }

  public static boolean isAscii(byte[] bytes) {
    for (byte value : bytes) {
      if (value < 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * A few zeros do not show the byte order, since common characters such as U+4E00 and U+3000 have
   * theirs in the low byte. Spaces and line ends do, and so do zeros in most units.
   */
  private static String utf16(byte[] head, int oddZerosOverEven) {
    int little = Math.abs(oddZerosOverEven) > head.length / 4 ? oddZerosOverEven : 0;
    for (int i = 0; i + 1 < head.length; i += 2) {
      little += head[i + 1] == 0 && isBlank(head[i]) ? 1 : 0;
      little -= head[i] == 0 && isBlank(head[i + 1]) ? 1 : 0;
    }
    return little == 0 ? SOME_UTF_16 : little > 0 ? "UTF-16LE" : "UTF-16BE";
  }

  private static boolean isBlank(byte value) {
    return value == ' ' || value == '\n' || value == '\r';
  }
}
