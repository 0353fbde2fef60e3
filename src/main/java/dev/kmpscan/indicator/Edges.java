package dev.kmpscan.indicator;

import dev.kmpscan.text.TextView;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells whether an indicator stands alone in a text, or is only a part of something longer. */
public record Edges(TextView view) {
  /** The most characters of a scheme with its {@code ://}. */
  public static final int LONGEST_SCHEME = 16;

  /** The most characters that are looked at on one side of a match. */
  public static final int CONTEXT = 8;

  /** An escape of a URL, of JSON or of a web server's log, at the end of a text. */
  private static final Pattern ESCAPE =
      Pattern.compile("(?:%(?:25)?|\\\\x|\\\\u\\p{XDigit}{2})\\p{XDigit}{2}\\z|\\\\[nrt]\\z");

  private static final int LONGEST_ESCAPE = 6;
  private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z\\d]*://\\z");

  /** Later scripts may put a name directly beside their own words, as Chinese does. */
  private static final int END_OF_CYRILLIC = 0x530;

  /** Whether a match of this kind can start at the index. */
  public boolean canStart(Indicator.Kind kind, int start) {
    int before = characterBefore(start);
    return switch (kind) {
      case ADDRESSES -> !AddressParser.isLetterOrDigit(before);
      case DOMAIN -> !isInLabel(before);
      case URL -> !isInLabel(before) && !(before == '.' && isInLabel(secondBefore(start)));
      case DIGEST -> !HexFormat.isHexDigit(before);
      case TEXT -> true;
    };
  }

  /** Whether a match of this kind can end at the index. */
  public boolean canEnd(Indicator.Kind kind, int end) {
    return switch (kind) {
      case ADDRESSES -> !AddressParser.isLetterOrDigit(view.characterAt(end));
      case DOMAIN -> endsName(end);
      case URL -> !isInLabel(view.characterAt(end - 1)) || endsName(end);
      case DIGEST -> !HexFormat.isHexDigit(view.characterAt(end));
      case TEXT -> true;
    };
  }

  /** Where a URL starts, given the start of its host. */
  public int startOfUrl(int host) {
    if (view.characterAt(host - 1) != '/') {
      return host;
    }
    Matcher scheme = SCHEME.matcher(view.string(view.back(host, LONGEST_SCHEME), host));
    return scheme.find() ? view.back(host, scheme.group().length()) : host;
  }

  /** A dot ends a name unless another label follows it. */
  private boolean endsName(int end) {
    int next = view.characterAt(end);
    return !isInLabel(next)
        && !(next == '.' && isLetterOrDigit(view.characterAt(view.forward(end, 1))));
  }

  /** An escape counts as the character that it stands for. */
  private int characterBefore(int index) {
    int last = view.characterAt(index - 1);
    if (!AddressParser.isLetterOrDigit(last)) {
      return last;
    }
    Matcher escape = ESCAPE.matcher(view.string(view.back(index, LONGEST_ESCAPE), index));
    if (!escape.find()) {
      return last;
    }
    String digits = escape.group().replaceFirst("^(%25(?=..)|%|\\\\.)", "");
    return digits.isEmpty() ? ' ' : HexFormat.fromHexDigits(digits);
  }

  private int secondBefore(int index) {
    return view.characterAt(view.back(index, 1) - 1);
  }

  private static boolean isInLabel(int character) {
    return character == '-' || isLetterOrDigit(character);
  }

  private static boolean isLetterOrDigit(int character) {
    return character < END_OF_CYRILLIC && Character.isLetterOrDigit(character);
  }
}
