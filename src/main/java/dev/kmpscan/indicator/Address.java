package dev.kmpscan.indicator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;

/** An IP address as 128 bits, of which IPv4 uses the top 32. */
public record Address(boolean isIpv6, long high, long low) implements Comparable<Address> {
  /** Empty unless all of the text is one address. */
  public static Optional<Address> parse(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    AddressParser parser = new AddressParser().over(bytes, bytes.length);
    boolean isIpv6 = text.contains(":");
    return (isIpv6 ? parser.ipv6(0) : parser.ipv4(0)) == bytes.length
        ? Optional.of(new Address(isIpv6, parser.high(), parser.low()))
        : Optional.empty();
  }

  int bits() {
    return isIpv6 ? 2 * Long.SIZE : Integer.SIZE;
  }

  /** The first address that shares this many leading bits with this one. */
  Address firstOf(int prefix) {
    return new Address(isIpv6, high & ~after(prefix), low & ~after(prefix - Long.SIZE));
  }

  /** An upper bound of the addresses that share this many leading bits with this one. */
  Address lastOf(int prefix) {
    return new Address(isIpv6, high | after(prefix), low | after(prefix - Long.SIZE));
  }

  @Override
  public int compareTo(Address other) {
    return compare(high, low, other.high, other.low);
  }

  static int compare(long high, long low, long otherHigh, long otherLow) {
    return high != otherHigh
        ? Long.compareUnsigned(high, otherHigh)
        : Long.compareUnsigned(low, otherLow);
  }

  /** The bits of a long that follow the leading ones. */
  private static long after(int leading) {
    return leading >= Long.SIZE ? 0 : -1L >>> Math.max(0, leading);
  }
}
