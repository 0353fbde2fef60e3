package dev.kmpscan.together;

import java.util.List;
import java.util.Map;

/**
 * Characters within which the model looks for matches: a whole file, or a value of a record.
 *
 * @param cells the columns that all its matches share
 * @param lineEnds the characters that end a line for {@code line_text}
 */
record Value(List<Letter> letters, Map<String, Object> cells, String lineEnds) {
  /** How a cell that is null is spelled. No drawn text is spelled so. */
  static final String NULL = "null";

  /** The cell that has the characters of the value's whole record. */
  static final String WHOLE = "whole";

  Value(List<Letter> letters, Map<String, Object> cells) {
    this(letters, cells, "\n");
  }

  boolean endsLine(int index) {
    return lineEnds.indexOf(letters.get(index).codePoint()) >= 0;
  }
}
