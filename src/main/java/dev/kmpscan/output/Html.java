package dev.kmpscan.output;

import dev.kmpscan.format.Amounts;
import dev.kmpscan.text.Ellipsis;
import dev.kmpscan.text.Escapes;
import java.util.List;

/** Pieces of the report. What comes from the corpus or the user must pass through {@link #text}. */
final class Html {
  private static final int LONGEST_TEXT = 300;

  private Html() {}

  /** Truncates and escapes a value for use between tags. The result is not safe in an attribute. */
  static String text(String value) {
    return Escapes.forTerminal(Ellipsis.head(value, LONGEST_TEXT))
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }

  static String code(String value) {
    return tag("code", text(value));
  }

  /** {@code opening} is a name, and then any attributes. */
  static String tag(String opening, String html) {
    return "<" + opening + ">" + html + "</" + opening.split(" ", 2)[0] + ">";
  }

  static String note(String html) {
    return tag("p class=quiet", html) + "\n";
  }

  /**
   * Builds a section that shows {@code items} and counts the rest of {@code total}. It is empty if
   * there are no items.
   */
  static String section(String title, String container, List<String> items, long total) {
    if (items.isEmpty()) {
      return "";
    }
    String more =
        total > items.size() ? note("and " + Amounts.number(total - items.size()) + " more") : "";
    String list = tag(container, "\n" + String.join("\n", items) + "\n");
    return tag("section", tag("h2", title) + list + more) + "\n";
  }
}
