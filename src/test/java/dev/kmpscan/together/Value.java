package dev.kmpscan.together;

import java.util.List;
import java.util.Map;

/**
 * Characters within which the model looks for matches: a whole file, or a value of a record.
 *
 * @param cells the columns that all its matches share
 */
record Value(List<Letter> letters, Map<String, Object> cells) {
  /** How a cell that is null is spelled. No drawn text is spelled so. */
  static final String NULL = "null";
}
