package dev.kmpscan.testing;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.shaded.com.google.common.net.InetAddresses;

/** Guava's parser of IP addresses, as Hadoop ships it. It shares no code with ours. */
public final class OtherAddresses {
  /** Guava also takes longer groups, zones, and digits that are not ASCII. */
  private static final Pattern PLAIN = Pattern.compile("(?!.*\\p{XDigit}{5})[\\p{XDigit}:.]+");

  private OtherAddresses() {}

  /** The 4 or 16 bytes of the address, if all of the text is one. */
  public static Optional<byte[]> parse(String text) {
    if (!PLAIN.matcher(text).matches() || !InetAddresses.isInetAddress(text)) {
      return Optional.empty();
    }
    byte[] bytes = InetAddresses.forString(text).getAddress();
    // The JDK turns an IPv4-mapped address into IPv4.
    return Optional.of(
        text.contains(":") && bytes.length == 4
            ? ByteBuffer.allocate(16).putShort(10, (short) -1).put(12, bytes).array()
            : bytes);
  }
}
