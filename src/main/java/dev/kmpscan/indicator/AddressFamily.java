package dev.kmpscan.indicator;

import dev.kmpscan.bytes.Swar;
import java.util.HexFormat;
import java.util.function.IntConsumer;

/**
 * How the addresses of one family are found in ASCII text. Each has a separator within its first
 * few bytes, so that one byte is the key for all of a list's addresses and ranges.
 */
public enum AddressFamily {
  IPV4('.', AddressParser.LONGEST_OCTET) {
    @Override
    long possiblyFirst(long dots) {
      return beforeOctet(dots, beforeOctet(dots, dots));
    }

    /**
     * Keeps each dot that has one of the {@code later} dots 2 to 4 bytes after it, with room for an
     * octet between them.
     */
    private long beforeOctet(long dots, long later) {
      return dots & (later >>> 2 | later >>> 3 | later >>> 4);
    }

    @Override
    boolean mayBeInFirstPart(int character) {
      return AddressParser.isDigit(character);
    }

    @Override
    int parse(AddressParser text, int start, AddressTable table) {
      int end = text.ipv4(start);
      return end == NONE || joinsNumber(text, end, 1) || joinsNumber(text, start - 1, -1)
          ? NONE
          : end;
    }
  },

  IPV6(':', AddressParser.LONGEST_GROUP) {
    @Override
    long possiblyFirst(long colons) {
      return colons & (colons >>> 1 | colons >>> 2 | colons >>> 3 | colons >>> 4 | colons >>> 5);
    }

    @Override
    boolean mayBeInFirstPart(int character) {
      return HexFormat.isHexDigit(character);
    }

    @Override
    int parse(AddressParser text, int start, AddressTable table) {
      // This spares most times of day the rest.
      boolean mayBeListed = table.mayHoldGroup(text.group(start) == NONE ? 0 : text.groupValue());
      int end = mayBeListed && !followsGroup(text, start) ? text.ipv6(start) : NONE;
      return end == NONE || precedesGroup(text, end) ? NONE : end;
    }
  };

  /** The bytes that {@link #firstSeparators} decides. It looks at eight more. */
  public static final int WINDOW = Long.SIZE - Long.BYTES;

  private static final int NONE = AddressParser.NONE;
  private static final int LONGEST_PORT = 5;

  /** The separator in every byte. */
  private final long separators;

  /** The most bytes that come before the first separator. */
  public final int longestFirstPart;

  AddressFamily(char separator, int longestFirstPart) {
    this.separators = Swar.repeat((byte) separator);
    this.longestFirstPart = longestFirstPart;
  }

  /**
   * A bit for each of the {@link #WINDOW} bytes from {@code at} on that may be the first separator
   * of an address, going by how soon the next separators follow it.
   */
  public long firstSeparators(byte[] text, int at) {
    long all = 0;
    for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
      all |= Swar.gather(Swar.zeros(Swar.at(text, at + i) ^ separators)) << i;
    }
    return possiblyFirst(all) & ((1L << WINDOW) - 1);
  }

  /** The earliest start of an address whose first separator is at this index. */
  public int earliestStart(AddressParser text, int separatorAt) {
    int start = separatorAt;
    while (start > separatorAt - longestFirstPart && mayBeInFirstPart(text.byteAt(start - 1))) {
      start--;
    }
    return start;
  }

  /**
   * Gives the pattern of each range that holds the address at {@code start}, and returns the
   * address's end. An address that more of its separators and parts continue is left out. The
   * caller checks its other {@link Edges}.
   */
  public int find(AddressParser text, int start, AddressTable table, IntConsumer patterns) {
    int end = parse(text, start, table);
    if (end != NONE) {
      table.find(text.high(), text.low(), patterns);
    }
    return end;
  }

  abstract long possiblyFirst(long separators);

  abstract boolean mayBeInFirstPart(int character);

  abstract int parse(AddressParser text, int start, AddressTable table);

  /** Whether there is a dot at the index, and a digit beyond it in this direction. */
  private static boolean joinsNumber(AddressParser text, int index, int direction) {
    return text.byteAt(index) == '.' && AddressParser.isDigit(text.byteAt(index + direction));
  }

  /** A word such as {@code IPv6} or {@code addr} before the colon is no group. */
  private static boolean followsGroup(AddressParser text, int start) {
    if (text.byteAt(start - 1) != ':') {
      return false;
    }
    int group = IPV6.earliestStart(text, start - 1);
    return group == start - 1
        ? text.byteAt(group - 1) == ':'
        : !AddressParser.isLetterOrDigit(text.byteAt(group - 1));
  }

  /** A port, which has two decimal digits or more, is no group. */
  private static boolean precedesGroup(AddressParser text, int end) {
    if (text.byteAt(end) != ':') {
      return false;
    }
    int digits = 0;
    while (digits < LONGEST_PORT && AddressParser.isDigit(text.byteAt(end + 1 + digits))) {
      digits++;
    }
    int groupEnd = text.group(end + 1);
    boolean isPort = digits > 1 && groupEnd == end + 1 + digits && text.byteAt(groupEnd) != ':';
    return text.byteAt(end + 1) == ':' || (groupEnd != NONE && !isPort);
  }
}
