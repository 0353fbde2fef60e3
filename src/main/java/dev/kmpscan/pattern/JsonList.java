package dev.kmpscan.pattern;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.kmpscan.diagnostic.FileFault;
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
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A pattern file of JSON Lines, or of one array. Paths are written as for {@code --field}. */
final class JsonList {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
  private static final int DEEPEST = 500;
  private static final String ELEMENT = "[]";

  /**
   * A pattern, with the array indices of the innermost element that holds both it and its label.
   */
  private record Value(String text, List<Integer> labelledElement) {}

  private final PatternFile file;
  private final Set<String> fields;
  private final @Nullable String labelField;
  private final Set<String> paths = new LinkedHashSet<>();
  private final Set<String> fieldsFound = new HashSet<>();
  private boolean hasLabelField;

  /** The index in each array on the way from the record to the current value. */
  private final List<Integer> indices = new ArrayList<>();

  private final List<Value> values = new ArrayList<>();

  /**
   * The first label in each array element, by the element's indices. The empty list stands for the
   * whole record.
   */
  private Map<List<Integer>, String> labels = new HashMap<>();

  JsonList(PatternFile file) {
    this.file = file;
    this.fields = Set.copyOf(file.fields.named());
    this.labelField = file.options.find(ScanOptions.LABEL_FIELD).orElse(null);
  }

  void read(ListReader text) throws IOException {
    try (JsonParser json = JSON.createParser(text)) {
      for (JsonToken token; (token = json.nextToken()) != null; ) {
        if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
          readRecord(json, text.lineNumber());
        }
      }
    } catch (JsonProcessingException e) {
      throw file.fault(text.lineNumber(), "it is not JSON: " + FileFault.describe(e));
    }
    if (!paths.isEmpty() && fieldsFound.isEmpty()) {
      throw file.noSuchField(file.fields.named(), paths);
    }
    if (!paths.isEmpty() && labelField != null && !hasLabelField) {
      throw file.noSuchField(List.of(labelField), paths);
    }
    file.fields.note(fieldsFound, paths);
  }

  private void readRecord(JsonParser json, long line) throws IOException {
    values.clear();
    labels = new HashMap<>();
    readValue(json, "", 0, line);
    if (values.isEmpty()) {
      file.addValue("", null, line);
    }
    for (Value value : values) {
      file.addValue(value.text(), labels.get(value.labelledElement()), line);
    }
  }

  private void readValue(JsonParser json, String path, int depth, long line) throws IOException {
    JsonToken token = json.currentToken();
    if (depth > DEEPEST) {
      throw file.fault(line, "it is nested more than 500 deep");
    }
    if (token == JsonToken.START_OBJECT) {
      for (String key; (key = json.nextFieldName()) != null; ) {
        json.nextToken();
        readValue(json, path.isEmpty() ? key : path + "." + key, depth + 1, line);
      }
    } else if (token == JsonToken.START_ARRAY) {
      for (int index = 0; json.nextToken() != JsonToken.END_ARRAY; index++) {
        indices.add(index);
        readValue(json, path + ELEMENT, depth + 1, line);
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
      values.add(new Value(text, element(arraysSharedWithLabel(path))));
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
