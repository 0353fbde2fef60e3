package dev.kmpscan.together;

import dev.kmpscan.testing.OtherAddresses;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What docs/indicators.md calls a match, found by trying each indicator on each substring. */
final class NaiveIndicators {
  static final String DIGEST = "d41d8cd98f00b204e9800998ecf8427E";

  /** The indicators that are drawn. */
  static final List<String> PATTERNS =
      List.of(
          "192.0.2.8",
          "192.0.2.8:443",
          "192.0.2.0/25",
          "0.0.0.0/0",
          "192.0.2.3-192.0.2.80",
          "2001:db8::1",
          "2001:db8::/32",
          "::/0",
          "a.example",
          "*.b.a.example",
          "http://a.example/Ab",
          DIGEST,
          "a b");

  /** Texts are drawn from these, so that matches and near misses are many. */
  static final List<String> PIECES =
      List.of(
          "192.0.2.8",
          "192.0.2.128",
          "2001:db8::1",
          "2001:0DB8:0:0:0:0:0:1",
          "::ffff:",
          "A.example",
          "b.a.example",
          "a.example/Ab",
          "a.example/ab",
          "https://",
          DIGEST.toLowerCase(Locale.ROOT),
          "a B",
          "%20",
          "%2d",
          "\\n",
          "1",
          "0",
          "f",
          "é",
          "ヂ");

  static final List<String> GAPS = List.of(" ", " ", " ", "\n", ".", ":", ":443", "-", "/");

  private static final String LABEL = "[-[\\p{L}\\p{Nd}&&[\\x00-\\u052f]]]";
  private static final String ALNUM = "[a-zA-Z0-9]";
  private static final String GROUP = "\\p{XDigit}{1,4}";
  private static final String NAME_GOES_ON = LABEL + "|\\.(?!-)" + LABEL;
  private static final Pattern ESCAPE =
      Pattern.compile("((?<=%)\\p{XDigit}{2}|(?<=\\\\u)\\p{XDigit}{4})\\z|\\\\[nrt]\\z");

  /** One char for each character. */
  private final String text;

  private final boolean ignoreCase;

  NaiveIndicators(List<Letter> letters, boolean ignoreCase) {
    StringBuilder chars = new StringBuilder();
    letters.forEach(letter -> chars.append((char) Math.min(letter.codePoint(), 0xffff)));
    this.text = chars.toString();
    this.ignoreCase = ignoreCase;
  }

  List<NaiveMatcher.Span> find(String pattern) {
    List<NaiveMatcher.Span> spans = new ArrayList<>();
    String key = pattern.replaceFirst("^(\\*\\.|http://)", "");
    for (int from = 0; from < text.length(); from++) {
      int to = from + key.length();
      if (pattern.matches("[\\d:].*")) {
        int start = from;
        addressAt(from)
            .filter(address -> holds(pattern, OtherAddresses.parse(address).orElseThrow()))
            .ifPresent(
                address ->
                    spans.add(
                        new NaiveMatcher.Span(pattern, "+", start, start + address.length())));
      } else if (text.regionMatches(true, from, key, 0, key.length())
          && standsAlone(pattern, from, to)) {
        spans.add(
            new NaiveMatcher.Span(
                pattern, "+", pattern.startsWith("http") ? startOfUrl(from) : from, to));
      }
    }
    return spans;
  }

  private boolean standsAlone(String pattern, int from, int to) {
    if (pattern.equals(DIGEST)) {
      return !before(from).matches("\\p{XDigit}") && !follows(to, "\\p{XDigit}");
    }
    boolean isName = !before(from).matches(LABEL) && !follows(to, NAME_GOES_ON);
    if (pattern.startsWith("http")) {
      return isName
          && !precedes(from, LABEL + "\\.")
          && (ignoreCase || text.startsWith("/Ab", to - 3));
    }
    return isName || !pattern.contains(".");
  }

  private int startOfUrl(int host) {
    int start = Math.max(0, host - 16);
    while (start < host && !text.substring(start, host).matches("[a-zA-Z]" + ALNUM + "*://")) {
      start++;
    }
    return start;
  }

  /** The longest address that starts here and whose last part is whole, if it stands alone. */
  private Optional<String> addressAt(int from) {
    if (!follows(from, "[\\p{XDigit}:]") || before(from).matches(ALNUM)) {
      return Optional.empty();
    }
    for (int to = Math.min(text.length(), from + 45); to > from; to--) {
      String address = text.substring(from, to);
      boolean isWhole =
          address.endsWith(":") || !follows(to, address.contains(".") ? "\\d" : ALNUM);
      if (isWhole && OtherAddresses.parse(address).isPresent()) {
        boolean goesOn =
            address.contains(":")
                ? precedes(from, "::|(?<!" + ALNUM + ")" + GROUP + ":")
                    || follows(to, "::|:(?!\\d{2,4}(?![a-zA-Z0-9:]))" + GROUP + "(?!" + ALNUM + ")")
                : precedes(from, "\\d\\.") || follows(to, "\\.\\d");
        return goesOn || follows(to, ALNUM) ? Optional.empty() : Optional.of(address);
      }
    }
    return Optional.empty();
  }

  private static boolean holds(String pattern, byte[] address) {
    String[] parts = pattern.replace(":443", "").split("[-/]");
    byte[] first = OtherAddresses.parse(parts[0]).orElseThrow();
    if (first.length != address.length) {
      return false;
    }
    if (pattern.contains("/")) {
      int hostBits = Byte.SIZE * first.length - Integer.parseInt(parts[1]);
      return new BigInteger(1, first).xor(new BigInteger(1, address)).bitLength() <= hostBits;
    }
    byte[] last = OtherAddresses.parse(parts[parts.length - 1]).orElseThrow();
    return Arrays.compareUnsigned(first, address) <= 0
        && Arrays.compareUnsigned(address, last) <= 0;
  }

  /** The character before an index, or the one that an escape there stands for. */
  private String before(int index) {
    Matcher escape = ESCAPE.matcher(text).region(Math.max(0, index - 6), index);
    if (escape.find()) {
      return escape.group(1) == null
          ? " "
          : Character.toString(Integer.parseInt(escape.group(1), 16));
    }
    return text.substring(Math.max(0, index - 1), index);
  }

  private boolean follows(int index, String expression) {
    return Pattern.compile(expression).matcher(text).region(index, text.length()).lookingAt();
  }

  private boolean precedes(int index, String expression) {
    return Pattern.compile("(?:" + expression + ")\\z")
        .matcher(text.substring(Math.max(0, index - 8), index))
        .find();
  }
}
