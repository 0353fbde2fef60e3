package dev.kmpscan.input.record.stream;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.input.record.Hit;
import dev.kmpscan.input.record.MemoryContent;
import dev.kmpscan.input.record.Reading;
import dev.kmpscan.input.record.RecordOptions;
import dev.kmpscan.text.Encoding;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a {@link Reading} must find, by Jackson and regular expressions over the whole file. */
public final class NaiveRecords {
  private static final JsonFactory JACKSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNumberLength(Integer.MAX_VALUE).build())
          .build();

  private static final Pattern JSON_LINE = Pattern.compile("[^ \t\r\n\ufeff][^\n]*");
  private static final Pattern JSON_CHARACTER =
      Pattern.compile("\\\\u[dD][89abAB]..\\\\u[dD][c-fC-F]..|\\\\u....|\\\\.|.", Pattern.DOTALL);
  private static final Pattern HEADER =
      Pattern.compile("(?<![^\r\n])\ufeff?>[ \t]*([^ \t\r\n]*)[^\r\n]*");
  private static final Pattern COMMENT = Pattern.compile("(?<![^\r\n])\ufeff?;[^\r\n]*");
  private static final Pattern BASE = Pattern.compile("[^\\s\u00a0\ufeff]");

  /** A character of a value, and the part of {@link #text} that spells it. */
  private record Spelt(int codePoint, int start, int end) {}

  private record Value(String field, List<Spelt> characters) {}

  public final List<Hit> hits = new ArrayList<>();
  public final List<Long> malformedLines = new ArrayList<>();
  public long records;

  private final RecordOptions options;
  private final int characters;
  private final String text;

  /** By index in the text, and for its end. */
  private final List<ResumePoint> places = new ArrayList<>();

  public NaiveRecords(RecordOptions options, byte[] file, Encoding encoding, int characters) {
    this.options = options;
    this.characters = characters;
    StringBuilder decoded = new StringBuilder();
    int mark = new MemoryContent(file, 0, 0, true, encoding).fileEncoding().markLength();
    ResumePoint place = new ResumePoint(mark, 0, 0);
    while (place.offset() < file.length) {
      int character = encoding.decode(file, (int) place.offset(), file.length);
      int codePoint = Encoding.codePointOf(character);
      decoded.appendCodePoint(codePoint == Encoding.INVALID ? 0xfffd : codePoint);
      places.addAll(Collections.nCopies(decoded.length() - places.size(), place));
      place =
          place.then(
              new ResumePoint(
                  place.offset() + Encoding.lengthOf(character), codePoint == '\n' ? 1 : 0, 1));
    }
    places.add(place);
    text = decoded.toString();
    switch (options.format()) {
      case JSONL ->
          JSON_LINE.matcher(text).results().forEach(line -> jsonLine(line.start(), line.group()));
      case JSON -> jsonDocument();
      case FASTA -> fasta();
      case FASTQ -> fastq();
      case PARQUET -> throw new IllegalArgumentException();
    }
  }

  /** The counts at the end of the file. */
  public ResumePoint end() {
    return places.get(text.length());
  }

  private void jsonLine(int start, String line) {
    int before = hits.size();
    records++;
    try (JsonParser parser = JACKSON.createParser(line)) {
      parser.nextToken();
      jsonRecord(parser, start);
      if (parser.nextToken() != null) {
        throw new IOException("a second value");
      }
      if (JSON_CHARACTER
          .matcher(line)
          .results()
          .anyMatch(one -> one.group().matches("(?s)\\\\.*\\P{ASCII}.*"))) {
        throw new IOException("Jackson looks only at the low byte of a hex digit");
      }
    } catch (IOException e) {
      hits.subList(before, hits.size()).clear();
      malformedLines.add(places.get(start).lineFeeds() + 1);
    }
  }

  private void jsonDocument() {
    try (JsonParser parser = JACKSON.createParser(text)) {
      for (JsonToken token; (token = parser.nextToken()) != null; ) {
        boolean isArray = token == JsonToken.START_ARRAY;
        while (!isArray || parser.nextToken() != JsonToken.END_ARRAY) {
          records++;
          jsonRecord(parser, 0);
          if (!isArray) {
            break;
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void jsonRecord(JsonParser parser, int shift) throws IOException {
    JsonStreamContext outside = contextOfValue(parser);
    List<Value> values = new ArrayList<>();
    Map<Object, String> ids = new HashMap<>();
    List<Object> holders = new ArrayList<>();
    String idField = Objects.toString(options.idField(), "");
    String elements = idField.substring(0, idField.lastIndexOf(']') + 1);
    // Stands for the record, or for the element that an id through [] belongs to.
    Object holder = outside;
    for (JsonToken token = parser.currentToken(); ; token = parser.nextToken()) {
      if (token.isScalarValue() || token.isStructStart()) {
        String path = path(contextOfValue(parser), outside, false);
        if (!path.startsWith(elements)) {
          holder = outside;
        } else if (!elements.isEmpty() && path.equals(elements)) {
          holder = new Object();
        }
        if (path.equals(options.idField())) {
          boolean isNull = token.isStructStart() || token == JsonToken.VALUE_NULL;
          ids.put(holder, isNull ? null : wellFormed(parser.getText()));
        }
        if (token == JsonToken.VALUE_STRING) {
          int start = shift + (int) parser.getTokenLocation().getCharOffset() + 1;
          List<Spelt> spelt = spell(parser.getText(), start);
          if (isSelected(path)) {
            values.add(new Value(wellFormed(path(contextOfValue(parser), outside, true)), spelt));
            holders.add(holder);
          }
        }
      }
      if (parser.getParsingContext() == outside) {
        for (int i = 0; i < values.size(); i++) {
          add(ids.get(holders.get(i)), List.of(values.get(i)));
        }
        return;
      }
    }
  }

  private static JsonStreamContext contextOfValue(JsonParser parser) {
    JsonStreamContext context = parser.getParsingContext();
    return parser.currentToken().isStructStart() ? context.getParent() : context;
  }

  private static String path(
      JsonStreamContext context, JsonStreamContext outside, boolean indexed) {
    if (context == outside) {
      return "";
    }
    String above = path(context.getParent(), outside, indexed);
    return context.inArray()
        ? above + "[" + (indexed ? context.getCurrentIndex() : "") + "]"
        : above + (context.getParent() == outside ? "" : ".") + context.getCurrentName();
  }

  private boolean isSelected(String path) {
    return options.fields().isEmpty()
        || options.fields().stream()
            .anyMatch(
                field ->
                    path.equals(field)
                        || path.startsWith(field + ".")
                        || path.startsWith(field + "["));
  }

  private List<Spelt> spell(String value, int start) {
    List<Spelt> spelt = new ArrayList<>();
    Matcher spelling = JSON_CHARACTER.matcher(text).region(start, text.length());
    for (int codePoint : wellFormed(value).codePoints().toArray()) {
      spelling.find();
      spelt.add(new Spelt(codePoint, spelling.start(), spelling.end()));
    }
    return spelt;
  }

  private static String wellFormed(String string) {
    return string.replaceAll("\\p{Cs}", "\ufffd");
  }

  private void fasta() {
    Matcher header = HEADER.matcher(text);
    for (boolean found = header.find(); found; ) {
      String id = header.group(1);
      int start = header.end();
      found = header.find();
      records++;
      int end = found ? header.start() : text.length();
      List<Spelt> bases = new ArrayList<>();
      for (Matcher comment = COMMENT.matcher(text).region(start, end); comment.find(); ) {
        bases.addAll(bases(start, comment.start()));
        start = comment.end();
      }
      bases.addAll(bases(start, end));
      add(id, List.of(new Value("", bases)));
    }
  }

  /** For well-formed files with LF or CRLF. */
  private void fastq() {
    Matcher read = Pattern.compile("@[ \t]*(\\S*)[^\n]*([^+]*)\\+[^\n]*").matcher(text);
    for (int at = 0; read.find(at); ) {
      records++;
      List<Spelt> bases = bases(read.start(2), read.end(2));
      add(read.group(1), List.of(new Value("", bases)));
      at =
          bases.isEmpty()
              ? read.end()
              : bases(read.end(), text.length()).get(bases.size() - 1).end();
    }
  }

  private List<Spelt> bases(int from, int to) {
    return BASE.matcher(text)
        .region(from, to)
        .results()
        .map(
            base ->
                new Spelt(
                    base.group().charAt(0) < 0x80 ? base.group().charAt(0) : 0xfffd,
                    base.start(),
                    base.end()))
        .toList();
  }

  private void add(@Nullable String id, List<Value> values) {
    for (Value value : values) {
      for (int position = 0; position + characters <= value.characters().size(); position++) {
        List<Spelt> run = value.characters().subList(position, position + characters);
        String found =
            run.stream()
                .map(spelt -> Character.toString(spelt.codePoint()))
                .collect(Collectors.joining());
        ResumePoint start = places.get(run.get(0).start());
        long length = places.get(run.get(characters - 1).end()).offset() - start.offset();
        hits.add(
            new Hit(
                records,
                id,
                value.field(),
                position,
                found,
                new Hit.InFile(start.offset(), length, start.lineFeeds(), start.characters())));
      }
    }
  }

  /** No pattern ends in an invalid character, so a hit that does need not have the right length. */
  public static List<Hit> possible(List<Hit> hits) {
    return hits.stream().filter(hit -> !hit.text().endsWith("\ufffd")).toList();
  }
}
