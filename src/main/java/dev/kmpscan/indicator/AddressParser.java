package dev.kmpscan.indicator;

import java.util.HexFormat;

/**
 * Parses IP addresses out of ASCII bytes, without allocating. Each method takes the longest address
 * that starts at an index, and gives its end or {@link #NONE}. Whether the address stands alone is
 * for the caller to check.
 *
 * <p>The value is left in {@link #high} and {@link #low}. An IPv4 address takes the top 32 bits.
 */
public final class AddressParser {
  public static final int NONE = -1;

  /** As in {@code 0000:0000:0000:0000:0000:ffff:192.168.100.200}. */
  public static final int LONGEST = 45;

  public static final int LONGEST_OCTET = 3;
  public static final int LONGEST_GROUP = 4;

  private static final int GROUPS = 8;
  private static final int NO_GAP = -1;

  private final int[] groups = new int[GROUPS];
  private byte[] text = {};
  private int limit;
  private long high;
  private long low;

  /** The value of the last octet, group or run of octets that was parsed. */
  private int number;

  /** Makes {@code bytes[0, length)} the text that the other methods parse. */
  public AddressParser over(byte[] bytes, int length) {
    text = bytes;
    limit = length;
    return this;
  }

  public long high() {
    return high;
  }

  public long low() {
    return low;
  }

  /** Four octets. A leading zero is refused, because some programs read such an octet as octal. */
  public int ipv4(int start) {
    int end = quad(start);
    high = (long) number << Integer.SIZE;
    low = 0;
    return end;
  }

  /** Any spelling of RFC 4291, in either case. */
  public int ipv6(int start) {
    int gap = isGap(start) ? 0 : NO_GAP;
    int end = gap == NO_GAP ? start : start + 2;
    int count = 0;
    for (int at = end; at != NONE && count < (gap == NO_GAP ? GROUPS : GROUPS - 1); ) {
      int quadEnd = quad(at);
      if (quadEnd != NONE && (gap == NO_GAP ? count == GROUPS - 2 : count < GROUPS - 2)) {
        groups[count++] = number >>> Character.SIZE;
        groups[count++] = number & Character.MAX_VALUE;
        end = quadEnd;
        break;
      }
      int groupEnd = group(at);
      if (groupEnd == NONE) {
        break;
      }
      groups[count++] = number;
      boolean opensGap = gap == NO_GAP && count < GROUPS && isGap(groupEnd);
      gap = opensGap ? count : gap;
      end = opensGap ? groupEnd + 2 : groupEnd;
      at = opensGap ? end : byteAt(end) == ':' ? end + 1 : NONE;
    }
    join(count, gap == NO_GAP ? count : gap);
    return gap != NO_GAP || count == GROUPS ? end : NONE;
  }

  /** One to four hex digits that no letter or digit follows. */
  public int group(int start) {
    int at = start;
    number = 0;
    for (; at < start + LONGEST_GROUP && HexFormat.isHexDigit(byteAt(at)); at++) {
      number = number << 4 | HexFormat.fromHexDigit(byteAt(at));
    }
    return at == start || isLetterOrDigit(byteAt(at)) ? NONE : at;
  }

  /** The value of the group that was parsed last. */
  public int groupValue() {
    return number;
  }

  /** The byte at an index, or 0 outside the text. */
  public int byteAt(int index) {
    return index >= 0 && index < limit ? text[index] : 0;
  }

  public static boolean isDigit(int character) {
    return character >= '0' && character <= '9';
  }

  /** In ASCII only. */
  public static boolean isLetterOrDigit(int character) {
    return isDigit(character) || ((character | 0x20) >= 'a' && (character | 0x20) <= 'z');
  }

  private boolean isGap(int index) {
    return byteAt(index) == ':' && byteAt(index + 1) == ':';
  }

  private int quad(int start) {
    int address = 0;
    int at = start;
    for (int octets = 0; octets < Integer.BYTES; octets++) {
      if (octets > 0 && byteAt(at++) != '.') {
        return NONE;
      }
      int first = at;
      int octet = 0;
      for (; at <= first + LONGEST_OCTET && isDigit(byteAt(at)); at++) {
        octet = 10 * octet + text[at] - '0';
      }
      if (at == first || octet > 0xff || (text[first] == '0' && at > first + 1)) {
        return NONE;
      }
      address = address << Byte.SIZE | octet;
    }
    number = address;
    return at;
  }

  /** The groups from {@code gap} on are the address's last ones, and zeros come before them. */
  private void join(int count, int gap) {
    high = 0;
    low = 0;
    for (int i = 0; i < count; i++) {
      int place = i < gap ? i : i + GROUPS - count;
      long bits = (long) groups[i] << (Character.SIZE * (3 - place % 4));
      high |= place < 4 ? bits : 0;
      low |= place < 4 ? 0 : bits;
    }
  }
}
