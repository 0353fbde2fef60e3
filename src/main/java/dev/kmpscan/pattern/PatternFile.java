package dev.kmpscan.pattern;

import dev.kmpscan.check.ListCheck;
import dev.kmpscan.codec.Codec;
import dev.kmpscan.codec.CodecDetector;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.PatternFormat;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.text.WordCharacters;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads one pattern file in the format that the options name. The readers of the formats pass their
 * entries to it. For Parquet, a line here is a row.
 */
final class PatternFile {
  static final int MOST_FIELDS_LISTED = 50;

  /** The magic number, and the first byte of a page's header, which no text has there. */
  private static final byte[] PARQUET_START = {'P', 'A', 'R', '1', 0x15};

  final Options options;
  final PatternFields fields;
  private final String name;
  private final String nameInLabels;
  private final PatternCollector patterns;
  private final ListCheck check;
  private long entries;
  private long emptyValues;

  private PatternFile(
      String name, String nameInLabels, Charset charset, PatternCollector patterns) {
    this.name = name;
    this.nameInLabels = nameInLabels;
    this.options = patterns.options;
    this.fields = patterns.fields;
    this.patterns = patterns;
    this.check = new ListCheck(name, charset, options);
  }

  /** Returns how many patterns the file has. */
  static long read(String name, String nameInLabels, InputStream stored, PatternCollector patterns)
      throws IOException {
    InputStream buffered = new BufferedInputStream(stored);
    Optional<Codec> codec = CodecDetector.codec(name, ListReader.peek(buffered));
    try (InputStream content =
        codec.isEmpty()
            ? buffered
            : new BufferedInputStream(codec.get().decompress(buffered, name, patterns::warn))) {
      if (ListReader.peek(content).length == 0) {
        return 0;
      }
      boolean isParquet =
          Arrays.mismatch(ListReader.peek(content), PARQUET_START) == PARQUET_START.length;
      if (isParquet && patterns.options.get(ScanOptions.PATTERN_FORMAT) != PatternFormat.PARQUET) {
        throw new FileFault(name, "it is Parquet: try --pattern-format parquet");
      }
      ListReader text = new ListReader(name, content);
      PatternFile file = new PatternFile(name, nameInLabels, text.charset(), patterns);
      switch (file.options.get(ScanOptions.PATTERN_FORMAT)) {
        case LINES -> file.readLines(text);
        case CSV -> new CsvList(file, text).read();
        case JSONL, JSON -> new JsonList(file).read(text);
        case PARQUET -> ParquetList.read(file, content);
        case FASTA -> file.readFasta(text);
      }
      file.finish();
      return file.entries;
    }
  }

  /** Adds a value whose default label is the file's name and the line. */
  void addValue(String value, @Nullable String label, long line) {
    addValue(value, label, line, Long.toString(line));
  }

  /**
   * Adds a value whose default label is the file's name and {@code place}. A blank one is only
   * counted.
   */
  void addValue(String value, @Nullable String label, long line, String place) {
    if (value.isBlank()) {
      emptyValues++;
    } else {
      check.addValue(value, line);
      add(value, line, () -> label == null || label.isBlank() ? nameInLabels + ":" + place : label);
    }
  }

  void warn(Warning warning) {
    patterns.warn(warning);
  }

  /** Warns that a line may not be searched as it was meant. */
  void warnOfLine(long line, String cause) {
    warn(Warning.hiding(nameOfLine(line), cause));
  }

  String nameOfLine(long line) {
    return name + ": " + numbered(line);
  }

  FileFault fault(long line, String reason) {
    return new FileFault(name, numbered(line) + ": " + reason);
  }

  UsageException noSuchField(List<String> missing, Collection<String> present) {
    boolean mayLackHeader =
        options.get(ScanOptions.PATTERN_FORMAT) == PatternFormat.CSV
            && !options.get(ScanOptions.NO_PATTERN_HEADER)
            && missing.stream().allMatch(StringUtils::isNumeric);
    String advice = mayLackHeader ? "; if it has no header, give --no-pattern-header" : "";
    return new UsageException(
        name + ": it has no field " + PatternFields.lacking(missing, present) + advice);
  }

  private String numbered(long line) {
    return options.get(ScanOptions.PATTERN_FORMAT).unit() + " " + line;
  }

  private void readLines(ListReader text) throws IOException {
    for (String line; (line = text.readLine(Patterns.LONGEST)) != null; ) {
      if (!line.isEmpty()) {
        check.addLine(line, text.lineNumber());
        add(line, text.lineNumber(), () -> nameInLabels + ":" + text.lineNumber());
      }
    }
  }

  private void readFasta(ListReader text) throws IOException {
    String id = null;
    long header = 0;
    StringBuilder sequence = new StringBuilder();
    for (String line = ""; line != null; ) {
      line = text.readLine(Patterns.LONGEST);
      if (line == null || line.startsWith(">")) {
        if (id != null) {
          addValue(sequence.toString(), id, header);
        }
        id = line == null ? null : line.substring(1).stripLeading().split("[ \t]", 2)[0];
        header = text.lineNumber();
        sequence.setLength(0);
      } else if (!line.isBlank() && !line.startsWith(";") && !line.startsWith("#")) {
        if (id == null) {
          throw fault(text.lineNumber(), "a sequence comes before any header that starts with >");
        }
        line.codePoints()
            .filter(next -> !WordCharacters.isInvisible(next))
            .forEach(sequence::appendCodePoint);
        if (sequence.length() > Patterns.LONGEST) {
          throw new UsageException(nameOfLine(header) + ": " + Patterns.TOO_LONG);
        }
      }
    }
  }

  private void add(String given, long line, Supplier<String> label) {
    try {
      for (String text : patterns.patternsIn(given)) {
        check.addPattern(text, line);
        patterns.add(text, nameInLabels, label);
        entries++;
      }
    } catch (UsageException e) {
      throw new UsageException(nameOfLine(line) + ": " + e.getMessage());
    }
  }

  private void finish() {
    check.warnings().forEach(patterns::warn);

    if (emptyValues > 0) {
      warn(
          Warning.harmless(
              name, String.format(Locale.ROOT, "empty values were dropped: %,d", emptyValues)));
    }
  }
}
