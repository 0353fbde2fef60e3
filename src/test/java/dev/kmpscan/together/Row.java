package dev.kmpscan.together;

import java.util.HashMap;
import java.util.Map;

/**
 * A row that the model expects.
 *
 * @param place what the manual orders rows by. Rows of one place may come in any order
 * @param cells without the columns that the manual does not settle for this row
 */
record Row(Object place, Map<String, Object> cells) {
  Row with(String column, Object value) {
    Map<String, Object> more = new HashMap<>(cells);
    more.put(column, value);
    return new Row(place, more);
  }

  boolean allows(Map<String, String> printed) {
    return printed.entrySet().stream()
        .allMatch(
            cell ->
                !cells.containsKey(cell.getKey())
                    || cells.get(cell.getKey()).toString().equals(cell.getValue()));
  }
}
