package dev.kmpscan.pattern;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.options.PatternFormat;
import dev.kmpscan.options.ScanOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A pattern file of JSON or JSON Lines. Paths are written as for {@code --field}. */
final class JsonList {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
  private static final int DEEPEST = 500;
  private static final String ELEMENT = "[]";

  /**
   * A pattern.
   *
   * @param place what its default label calls it: its path in a document, or else its line
   * @param labelledElement the array indices of the innermost element that holds it and its label
   */
  private record Value(String text, long line, String place, List<Integer> labelledElement) {}

  private final PatternFile file;
  private final Set<String> fields;
  private final @Nullable String labelField;
  private final Set<String> paths = new LinkedHashSet<>();
  private final Set<String> fieldsFound = new HashSet<>();
  private boolean hasLabelField;

  /** The index in each array on the way from the record to the current value. */
  private final List<Integer> indices = new ArrayList<>();

  /** The path from the top of the document to the current value, with its indices. */
  private final StringBuilder place = new StringBuilder();

  private final boolean isDocument;

  /** Gives the line of the current value. In JSON Lines, that is the first line of its record. */
  private LongSupplier line = () -> 0;

  private final List<Value> values = new ArrayList<>();

  /**
   * The first label in each array element, by the element's indices. The empty list stands for the
   * whole record.
   */
  private Map<List<Integer>, String> labels = new HashMap<>();

  JsonList(PatternFile file) {
    this.file = file;
    this.isDocument = file.options.get(ScanOptions.PATTERN_FORMAT) == PatternFormat.JSON;
    this.fields = Set.copyOf(file.fields.named());
    this.labelField = file.options.find(ScanOptions.LABEL_FIELD).orElse(null);
  }

  void read(ListReader text) throws IOException {
    try (JsonParser json = JSON.createParser(text)) {
      if (isDocument) {
        readDocument(json, text);
      } else {
        readLines(json, text);
      }
    } catch (JsonProcessingException e) {
      throw file.fault(text.lineNumber(), "it is not JSON: " + FileFault.describe(e));
    }
    finish();
  }

  /** Takes a row of another format. {@link #finish} must follow the last. */
  void readRow(String row, long number) throws IOException {
    try (JsonParser json = JSON.createParser(row)) {
      json.nextToken();
      line = () -> number;
      readRecord(json, "");
    }
  }

  void finish() {
    if (!paths.isEmpty() && fieldsFound.isEmpty()) {
      throw file.noSuchField(file.fields.named(), paths);
    }
    if (!paths.isEmpty() && labelField != null && !hasLabelField) {
      throw file.noSuchField(List.of(labelField), paths);
    }
    file.fields.note(fieldsFound, paths);
  }

  private void readLines(JsonParser json, ListReader text) throws IOException {
    for (JsonToken token; (token = json.nextToken()) != null; ) {
      if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
        long first = text.lineNumber();
        line = () -> first;
        readRecord(json, "");
      }
    }
  }

  /** If the document is an array, its elements are the records. A bare string is at {@code []}. */
  private void readDocument(JsonParser json, ListReader text) throws IOException {
    line = text::lineNumber;
    if (json.nextToken() == JsonToken.START_ARRAY) {
      for (int index = 0; json.nextToken() != JsonToken.END_ARRAY; index++) {
        place.replace(0, place.length(), "[" + index + "]");
        readRecord(json, json.currentToken().isScalarValue() ? ELEMENT : "");
      }
    } else if (json.hasCurrentToken()) {
      readRecord(json, "");
    }
    if (json.nextToken() != null) {
      throw file.fault(text.lineNumber(), "a second document starts: try --pattern-format jsonl");
    }
  }

  private void readRecord(JsonParser json, String path) throws IOException {
    values.clear();
    labels = new HashMap<>();
    readValue(json, path, 0);
    if (values.isEmpty()) {
      file.addValue("", null, line.getAsLong());
    }
    for (Value value : values) {
      file.addValue(value.text(), labels.get(value.labelledElement()), value.line(), value.place());
    }
  }

  private void readValue(JsonParser json, String path, int depth) throws IOException {
    JsonToken token = json.currentToken();
    int parent = place.length();
    if (depth > DEEPEST) {
      throw file.fault(line.getAsLong(), "it is nested more than 500 deep");
    }
    if (token == JsonToken.START_OBJECT) {
      for (String key; (key = json.nextFieldName()) != null; place.setLength(parent)) {
        json.nextToken();
        place.append(depth == 0 && parent == 0 ? "" : ".").append(key);
        readValue(json, depth == 0 ? key : path + "." + key, depth + 1);
      }
    } else if (token == JsonToken.START_ARRAY) {
      for (int index = 0; json.nextToken() != JsonToken.END_ARRAY; index++) {
        indices.add(index);
        place.append('[').append(index).append(']');
        readValue(json, path + ELEMENT, depth + 1);
        place.setLength(parent);
        indices.remove(indices.size() - 1);
      }
    } else {
      readScalar(path, token, json.getText());
    }
  }

  /**
   * Every string at or below a pattern field is a pattern. A number is one only if it is the
   * field's value, or in the field's array.
   */
  private void readScalar(String path, JsonToken token, String text) {
    if (paths.size() < PatternFile.MOST_FIELDS_LISTED) {
      paths.add(path);
    }
    boolean isPattern = false;
    for (int end = 1; end <= path.length(); end++) {
      boolean endsStep =
          end == path.length() || path.charAt(end) == '.' || path.startsWith(ELEMENT, end);
      if (endsStep && fields.contains(path.substring(0, end))) {
        fieldsFound.add(path.substring(0, end));
        isPattern |=
            token == JsonToken.VALUE_STRING || (token.isNumeric() && path.indexOf('.', end) < 0);
      }
    }
    if (isPattern) {
      long number = line.getAsLong();
      String name = isDocument ? place.toString() : Long.toString(number);
      values.add(new Value(text, number, name, element(arraysSharedWithLabel(path))));
    }
    hasLabelField |= path.equals(labelField);
    if (path.equals(labelField) && token != JsonToken.VALUE_NULL) {
      IntStream.rangeClosed(0, indices.size())
          .forEach(arrays -> labels.putIfAbsent(element(arrays), text));
    }
  }

  /** Returns the current value's indices in its outermost {@code arrays} arrays. */
  private List<Integer> element(int arrays) {
    return List.copyOf(indices.subList(0, Math.min(arrays, indices.size())));
  }

  private int arraysSharedWithLabel(String path) {
    String shared = StringUtils.getCommonPrefix(path, Objects.toString(labelField, ""));
    return StringUtils.countMatches(shared, ELEMENT);
  }
}
