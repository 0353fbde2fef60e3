package dev.kmpscan.input.record.stream;

import dev.kmpscan.input.record.RecordOptions;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.text.Encoding;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Random files of records, with all that their formats allow. */
public final class RecordSamples {
  private static final List<String> PIECES =
      List.of(
          "a",
          "b",
          " ",
          "!#",
          "plain words, many",
          "é",
          "表",
          "ソ",
          "😀",
          "\u007f",
          "'",
          "{[,:]}",
          "\\n",
          "\\\"",
          "\\\\",
          "\\/",
          "\\b\\f\\r\\t",
          "\\u0041",
          "\\u00E9",
          "\\u0000",
          "\\u8868",
          "\\ud83d\\ude00",
          "\\ud83d",
          "\\udc00",
          "\\\\u0041");
  private static final List<String> KEYS = List.of("t", "id", "m", "m.t", "\\u0074", "tt", "é");
  private static final List<String> LITERALS =
      List.of(
          "0",
          "-0",
          "7",
          "12.50",
          "-1e5",
          "2E+10",
          "3e-0",
          "true",
          "false",
          "null",
          "NaN",
          "Infinity",
          "-Infinity",
          "+INF");
  private static final List<String> ENCODINGS =
      List.of(
          "UTF-8",
          "UTF-8",
          "UTF-8",
          "UTF-16LE",
          "UTF-16BE",
          "UTF-32LE",
          "windows-1252",
          "Shift_JIS",
          "IBM037");

  private final Random random;
  public final Encoding encoding;

  public RecordSamples(Random random) {
    this.random = random;
    encoding = Encoding.named(pick(ENCODINGS));
  }

  public RecordOptions options(RecordFormat format) {
    List<String> fields =
        Stream.of("t", "m.t", "m[].t", "m", "[]", "é")
            .filter(path -> random.nextInt(5) == 0)
            .toList();
    List<String> ids = List.of("id", "id", "m.id", "t", "m[]", "[]", "[].t", "m[].id", "[][]");
    return new RecordOptions(format, fields, pick(ids));
  }

  /** A well-formed file in {@link #encoding}, perhaps with a byte order mark. */
  public byte[] file(RecordFormat format) {
    String text = text(format);
    boolean marked = encoding.name().startsWith("UTF") && random.nextBoolean();
    return text.codePoints()
        .mapToObj(Character::toString)
        .map(character -> encoding.encode(character).isPresent() ? character : "?")
        .collect(Collectors.joining("", marked ? "\ufeff" : "", ""))
        .getBytes(Charset.forName(encoding.name()));
  }

  public String text(RecordFormat format) {
    String text =
        switch (format) {
          case JSONL -> repeat(5, "", () -> blanks(" \t") + value(3, " \t\r") + lineEnd());
          case JSON -> repeat(3, "", () -> value(4, " \t\r\n") + lineEnd());
          case FASTA -> blanks("\n") + comment() + repeat(4, "", this::sequence);
          case FASTQ -> repeat(4, "", this::read);
          case PARQUET -> throw new IllegalArgumentException();
        };
    return random.nextInt(3) == 0 && !text.stripTrailing().endsWith("+")
        ? text.stripTrailing()
        : text;
  }

  private String value(int depth, String blanks) {
    Supplier<String> inner = () -> blanks(blanks) + value(depth - 1, blanks) + blanks(blanks);
    return switch (random.nextInt(depth == 0 ? 3 : 5 + 2 * depth)) {
      case 0 -> pick(LITERALS);
      case 1, 2 -> '"' + repeat(6, "", () -> pick(PIECES)) + '"';
      case 3, 4 -> '[' + repeat(3, ",", inner) + blanks(blanks) + ']';
      default ->
          '{'
              + repeat(
                  3,
                  ",",
                  () ->
                      blanks(blanks) + '"' + pick(KEYS) + '"' + blanks(blanks) + ':' + inner.get())
              + '}';
    };
  }

  private String sequence() {
    return '>' + header() + repeat(2, "", () -> comment() + wrap(bases(" \t-*é"))) + comment();
  }

  private String comment() {
    return random.nextInt(3) == 0 ? ';' + letters("ACgt >;é", random.nextInt(20)) + lineEnd() : "";
  }

  private String read() {
    String bases = bases("");
    return '@' + header() + wrap(bases) + '+' + lineEnd() + wrap(letters("@+I!~>", bases.length()));
  }

  private String header() {
    return blanks(" \t")
        + letters("sAC|>é", random.nextInt(5))
        + pick(List.of("", " GATTACA >x", "\tAC"))
        + lineEnd();
  }

  private String bases(String oddities) {
    String alphabet = "ACGT".repeat(9) + pick(List.of("", "acgtN", oddities));
    return letters(alphabet, random.nextInt(1 << random.nextInt(9)));
  }

  private String wrap(String line) {
    int width = 1 + random.nextInt(1 << random.nextInt(10));
    StringBuilder lines = new StringBuilder();
    for (int at = 0; at < line.length(); at += width) {
      lines.append(line, at, Math.min(line.length(), at + width)).append(lineEnd());
    }
    return lines.toString();
  }

  private String lineEnd() {
    return pick(List.of("\n", "\n", "\n", "\r\n", "\n\n", " \r\n\t\n"));
  }

  private String blanks(String blanks) {
    return letters(blanks, Math.max(0, random.nextInt(8) - 5));
  }

  private String letters(String alphabet, int count) {
    return random
        .ints(count, 0, alphabet.length())
        .mapToObj(i -> alphabet.substring(i, i + 1))
        .collect(Collectors.joining());
  }

  private String repeat(int most, String separator, Supplier<String> part) {
    return Stream.generate(part)
        .limit(random.nextInt(most + 1))
        .collect(Collectors.joining(separator));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
