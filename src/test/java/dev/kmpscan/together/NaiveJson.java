package dev.kmpscan.together;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the JSON that {@link Layouts} writes, of which only the last record may be cut short. */
final class NaiveJson {
  private final List<Letter> letters;
  private final Search search;
  private final List<Value> values = new ArrayList<>();
  private final Map<String, List<Letter>> strings = new LinkedHashMap<>();
  private String id = Value.NULL;
  private int at;
  private int records;

  private NaiveJson(List<Letter> letters, Search search) {
    this.letters = letters;
    this.search = search;
  }

  /** The searched values of the records that are whole. */
  static List<Value> values(List<Letter> letters, Search search) {
    NaiveJson json = new NaiveJson(letters, search);
    try {
      while (json.skip(" \r\n[],")) {
        if (search.recordPath) {
          json.document();
        } else {
          json.record();
        }
      }
      return json.values;
    } catch (IndexOutOfBoundsException cutShort) {
      return json.values;
    }
  }

  private void document() {
    take('{');
    while (!closes('}')) {
      if (Letter.text(string()).equals("Records") && take(':') && take('[')) {
        while (!closes(']')) {
          record();
        }
      } else {
        value("");
      }
    }
  }

  private void record() {
    int number = ++records;
    int first = at;
    strings.clear();
    id = Value.NULL;
    value("");
    List<Letter> whole = letters.subList(first, at);
    strings.forEach(
        (path, text) -> {
          if (isSearched(path.replaceAll("\\[\\d+]", "[]"))) {
            values.add(
                new Value(
                    text, Map.of("record", number, "id", id, "field", path, Value.WHOLE, whole)));
          }
        });
  }

  private boolean isSearched(String path) {
    return search.fields.isEmpty()
        || search.fields.stream().anyMatch(field -> (path + ".").startsWith(field + "."));
  }

  private void value(String path) {
    skip(" \r\n:");
    int first = at;
    if (take('{')) {
      while (!closes('}')) {
        value((path.isEmpty() ? "" : path + ".") + Letter.text(string()));
      }
    } else if (take('[')) {
      for (int index = 0; !closes(']'); index++) {
        value(path + "[" + index + "]");
      }
    } else {
      if (letters.get(at).codePoint() == '"') {
        strings.put(path, string());
      } else {
        skip("0123456789");
      }
      if (path.equals(search.idField)) {
        id = Letter.text(strings.getOrDefault(path, letters.subList(first, at)));
      }
    }
  }

  private List<Letter> string() {
    List<Letter> text = new ArrayList<>();
    take('"');
    while (!take('"')) {
      int start = letters.get(at).start();
      int next = take('\\') ? escape() : letters.get(at++).codePoint();
      if (next <= 0xffff && Character.isHighSurrogate((char) next) && take('\\')) {
        next = Character.toCodePoint((char) next, (char) escape());
      }
      text.add(new Letter(next, start, letters.get(at - 1).end()));
    }
    return text;
  }

  private int escape() {
    if (take('u')) {
      at += 4;
      return Integer.parseInt(Letter.text(letters.subList(at - 4, at)), 16);
    }
    return take('n') ? '\n' : take('r') ? '\r' : letters.get(at++).codePoint();
  }

  private boolean closes(char bracket) {
    skip(" \r\n,");
    return take(bracket);
  }

  private boolean take(char wanted) {
    boolean isNext = letters.get(at).codePoint() == wanted;
    at += isNext ? 1 : 0;
    return isNext;
  }

  /** Returns whether anything is left. */
  private boolean skip(String characters) {
    while (at < letters.size() && characters.indexOf(letters.get(at).codePoint()) >= 0) {
      at++;
    }
    return at < letters.size();
  }
}
