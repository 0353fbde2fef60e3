package dev.kmpscan.indicator;

import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A pattern, read as what it is.
 *
 * @param key the text to search for in any case. It is empty for addresses
 * @param path the end of a URL's key, whose case matters
 * @param addresses set for the kind {@link Kind#ADDRESSES}
 */
public record Indicator(Kind kind, String key, String path, @Nullable AddressRange addresses) {
  /** The kind decides which edges a match needs. */
  public enum Kind {
    ADDRESSES,
    DOMAIN,
    URL,
    DIGEST,
    TEXT
  }

  private static final Set<Integer> DIGEST_LENGTHS = Set.of(32, 40, 64, 128);

  /** A name, as it stands alone or in the rules of a blocker, and perhaps a port. */
  private static final Pattern DOMAIN =
      Pattern.compile("(?:\\*?\\.|\\|\\|)?([^\\s/:|^]{3,253}?)\\.?(?:[:|]\\d{1,5}|\\^\\S*)?");

  private static final Pattern URL =
      Pattern.compile("([A-Za-z][A-Za-z\\d+.-]*+://)?(([^\\s/?#:]*+)[^\\s/?#]*+)(\\S*+)");

  /**
   * Reads one indicator. Text of no other kind is of the kind {@link Kind#TEXT}.
   *
   * @throws UsageException if it is a malformed range
   */
  public static Indicator of(String text) {
    if (isDigest(text)) {
      return new Indicator(Kind.DIGEST, text, "", null);
    }
    if (Hosts.isName(text)) {
      return new Indicator(Kind.DOMAIN, text, "", null);
    }
    return addresses(text)
        .or(() -> domain(text))
        .or(() -> url(text))
        .orElseGet(() -> new Indicator(Kind.TEXT, text, "", null));
  }

  /** The key, and for a domain that is not ASCII its spelling in DNS too. */
  public Stream<String> keys() {
    return switch (kind) {
      case ADDRESSES -> Stream.empty();
      case DOMAIN -> Stream.of(key, Hosts.inAscii(key));
      default -> Stream.of(key);
    };
  }

  static boolean isDigest(String text) {
    return DIGEST_LENGTHS.contains(text.length()) && text.chars().allMatch(HexFormat::isHexDigit);
  }

  private static Optional<Indicator> addresses(String text) {
    return AddressRange.parse(text).map(range -> new Indicator(Kind.ADDRESSES, "", "", range));
  }

  private static Optional<Indicator> domain(String text) {
    Matcher domain = DOMAIN.matcher(text);
    return domain.matches() && Hosts.isName(domain.group(1))
        ? Optional.of(new Indicator(Kind.DOMAIN, domain.group(1), "", null))
        : Optional.empty();
  }

  private static Optional<Indicator> url(String text) {
    Matcher url = URL.matcher(text);
    if (!url.matches() || url.group(2).isEmpty()) {
      return Optional.empty();
    }
    String host = url.group(3);
    boolean isUrl =
        url.group(1) != null
            || (url.group(4).startsWith("/")
                && (Hosts.isName(host) || Address.parse(host).isPresent()));
    // A URL whose path is one slash is the same without it.
    String path = url.group(4).equals("/") ? "" : url.group(4);
    return isUrl
        ? Optional.of(new Indicator(Kind.URL, url.group(2) + path, path, null))
        : Optional.empty();
  }
}
