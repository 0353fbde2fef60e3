package dev.kmpscan.check;

import dev.kmpscan.store.PathNames;
import java.util.regex.Pattern;

/** Recognises a file of CSV. */
final class CsvShape {
  private static final Pattern NAME = Pattern.compile("(?is).*\\.[ct]sv(\\.\\w+)?");
  private static final int FEWEST_PLAIN_ROWS = 3;

  private CsvShape() {}

  static boolean isNamed(String path) {
    return NAME.matcher(PathNames.name(path)).matches();
  }

  /**
   * Whether all rows of a text have the same number of cells, and quotes appear only around whole
   * cells. The last row may be incomplete.
   */
  static boolean fits(String head) {
    return ",;\t".chars().anyMatch(delimiter -> fits(head, delimiter));
  }

  private static boolean fits(String head, int delimiter) {
    int rows = 0;
    int cells = 1;
    int cellsOfFirstRow = 0;
    int laterPlainRows = 0;
    boolean hasQuotes = false;
    for (int at = 0; at < head.length(); at++) {
      char next = head.charAt(at);
      if (next == '"') {
        int end = endOfQuotedCell(head, at, delimiter);
        if (end < 0 || (at > 0 && !endsCell(head.charAt(at - 1), delimiter))) {
          return false;
        }
        hasQuotes = true;
        at = end;
      } else if (next == delimiter) {
        cells++;
      } else if (next == '\n') {
        laterPlainRows += head.startsWith("\"", at + 1) || at + 1 == head.length() ? 0 : 1;
        cellsOfFirstRow = rows++ == 0 ? cells : cellsOfFirstRow;
        if (cells != cellsOfFirstRow) {
          return false;
        }
        cells = 1;
      }
    }
    // One column alone must be all quoted, but for a header. Python's docstrings start alike.
    if (Math.max(cells, cellsOfFirstRow) == 1) {
      return hasQuotes && laterPlainRows == 0 && !head.startsWith("\"\"\"");
    }
    return hasQuotes || rows >= FEWEST_PLAIN_ROWS;
  }

  /**
   * Returns the index of the closing quote, the head's length if there is none, or -1 if the cell
   * goes on after it.
   */
  private static int endOfQuotedCell(String head, int opening, int delimiter) {
    for (int at = opening + 1; at < head.length() - 1; at++) {
      char next = head.charAt(at);
      if (next == '\\' || (next == '"' && head.charAt(at + 1) == '"')) {
        at++;
      } else if (next == '"') {
        return endsCell(head.charAt(at + 1), delimiter) ? at : -1;
      }
    }
    return head.length();
  }

  private static boolean endsCell(char next, int delimiter) {
    return next == delimiter || next == '\n' || next == '\r';
  }
}
