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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A pattern file of JSON Lines, or of one array. Paths are written as for {@code --field}. */
final class JsonList {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
  private static final int DEEPEST = 500;
  private static final int MOST_PATHS_LISTED = 50;

  private final PatternFile file;
  private final String field;
  private final @Nullable String labelField;
  private final Set<String> paths = new LinkedHashSet<>();
  private boolean hasField;
  private boolean hasLabelField;

  private final List<String> values = new ArrayList<>();
  private @Nullable String label;

  JsonList(PatternFile file) {
    this.file = file;
    this.field = file.options.get(ScanOptions.PATTERN_FIELD);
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
    if (!paths.isEmpty() && (!hasField || (labelField != null && !hasLabelField))) {
      throw file.noSuchField(hasField ? String.valueOf(labelField) : field, paths);
    }
  }

  private void readRecord(JsonParser json, long line) throws IOException {
    values.clear();
    label = null;
    readValue(json, "", 0, line);
    for (String value : values.isEmpty() ? List.of("") : values) {
      file.addValue(value, label, line);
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
      while (json.nextToken() != JsonToken.END_ARRAY) {
        readValue(json, path + "[]", depth + 1, line);
      }
    } else {
      readScalar(
          path,
          token == JsonToken.VALUE_NULL ? null : json.getText(),
          token == JsonToken.VALUE_STRING);
    }
  }

  private void readScalar(String path, @Nullable String text, boolean isString) {
    if (paths.size() < MOST_PATHS_LISTED) {
      paths.add(path);
    }
    if (path.equals(field) || path.startsWith(field + ".") || path.startsWith(field + "[]")) {
      hasField = true;
      if (isString && text != null) {
        values.add(text);
      }
    }
    if (path.equals(labelField)) {
      hasLabelField = true;
      label = label == null ? text : label;
    }
  }
}
