package dev.kmpscan.indicator;

import dev.kmpscan.diagnostic.UsageException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** The addresses from one to another of the same family, with both of them. */
public record AddressRange(Address first, Address last) {
  /** What an address looks like even if it is mistyped. A time or a date does not. */
  private static final String LIKE_ADDRESS =
      "\\d{1,3}(?:\\.\\d{1,3}){2,4}|(?=[\\w:.]*::|(?:\\w*:){5})[\\p{XDigit}:.]{2,60}";

  private static final Pattern LIKE_RANGE =
      Pattern.compile(
          "(" + LIKE_ADDRESS + ")(?:/(-?[\\d.]*)|\\s*-\\s*((?=.*[\\d:])[\\p{XDigit}:.]+))");

  private static final Pattern WITH_PORT =
      Pattern.compile("([\\d.]+):\\d{1,5}|([\\p{XDigit}:.]+)\\|\\d{1,5}|\\[(.+)](?::\\d{1,5})?");

  /**
   * Reads an address, with or without a port, or a range. The result is empty for any other text.
   *
   * @throws UsageException if the text is shaped like a range, but is not a valid one
   */
  static Optional<AddressRange> parse(String text) {
    // Most entries of a feed are neither a range nor have a port, and the expressions are slow.
    if (!StringUtils.containsAny(text, "/-:|")) {
      return ofOne(text);
    }
    Matcher range = LIKE_RANGE.matcher(text);
    if (range.matches()) {
      Address first = addressIn(text, range.group(1));
      return Optional.of(
          range.group(2) != null
              ? ofPrefix(text, first, range.group(2))
              : between(text, first, addressIn(text, range.group(3))));
    }
    Matcher port = WITH_PORT.matcher(text);
    return ofOne(port.matches() ? port.replaceFirst("$1$2$3") : text);
  }

  private static Optional<AddressRange> ofOne(String text) {
    return Address.parse(text).map(address -> new AddressRange(address, address));
  }

  private static AddressRange ofPrefix(String text, Address address, String digits) {
    if (!digits.matches("\\d{1,3}") || Integer.parseInt(digits) > address.bits()) {
      throw malformed(text, "the length after its slash must be 0 to " + address.bits());
    }
    int prefix = Integer.parseInt(digits);
    return new AddressRange(address.firstOf(prefix), address.lastOf(prefix));
  }

  private static AddressRange between(String text, Address first, Address last) {
    if (first.isIpv6() != last.isIpv6()) {
      throw malformed(text, "one end is IPv4 and the other IPv6");
    }
    if (first.compareTo(last) > 0) {
      throw malformed(text, "it ends before it starts");
    }
    return new AddressRange(first, last);
  }

  private static Address addressIn(String text, String part) {
    return Address.parse(part).orElseThrow(() -> malformed(text, part + " is no address"));
  }

  private static UsageException malformed(String text, String reason) {
    return new UsageException("the range '" + text + "' is malformed: " + reason);
  }
}
