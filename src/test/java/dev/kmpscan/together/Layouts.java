package dev.kmpscan.together;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lays drawn values out as the text of a file. Parquet is first laid out as JSON Lines. */
final class Layouts {
  /** Past this many bytes, the checks of a file's head see nothing. */
  private static final int HEAD = 4096;

  private final Dice dice;
  private final Texts texts;
  private final boolean nests;

  /** If {@code nests}, the records of JSON lie at the path {@code Records[]} of its documents. */
  Layouts(Dice dice, Texts texts, boolean nests) {
    this.nests = nests;
    this.dice = dice;
    this.texts = texts;
  }

  /** A text of JSON has at least one record, and each record has every field that can be named. */
  String text(Records records) {
    String lineEnd = dice.pick("line end", "\n", "\n", "\r\n");
    int head = dice.chance("long head", 8) ? HEAD + dice.below(500) : 0;
    String text =
        switch (records) {
          case NONE ->
              dice.chance("JSON as bytes", 15)
                  ? jsonLines(head, lineEnd, false)
                  : texts.filler(head) + texts.value(30) + lineEnd;
          case JSONL, PARQUET -> jsonLines(head, lineEnd, records == Records.PARQUET);
          case JSON -> jsonDocument(lineEnd);
          case FASTA, FASTQ -> sequences(records, head, lineEnd);
        };
    return dice.oneIn(3) ? text.substring(0, text.length() - lineEnd.length()) : text;
  }

  private String jsonLines(int head, String lineEnd, boolean inSchemaOrder) {
    StringBuilder lines = new StringBuilder();
    while (lines.length() < head) {
      String filler =
          "{\"text\":\""
              + texts.filler(500)
              + "\",\"meta\":{\"title\":\"\",\"key\":0},\"messages\":[{\"content\":\"\"}]}";
      lines.append(document(() -> filler)).append(lineEnd);
    }
    for (int left = dice.between(1, 5); left > 0; left--) {
      lines
          .append(document(() -> record("", inSchemaOrder)))
          .append(lineEnd.repeat(dice.oneIn(8) ? 2 : 1));
    }
    return lines.toString();
  }

  private String jsonDocument(String lineEnd) {
    StringJoiner records =
        dice.chance("JSON array", 50)
            ? new StringJoiner("," + lineEnd, "[", "]")
            : new StringJoiner(dice.any(List.of("", " ", lineEnd)));
    for (int left = dice.between(1, 4); left > 0; left--) {
      records.add(document(() -> record(dice.any(List.of("", lineEnd + "  ")), false)));
    }
    return records + lineEnd;
  }

  private String document(Supplier<String> records) {
    if (!nests) {
      return records.get();
    }
    String elements =
        Stream.generate(records).limit(dice.between(1, 3)).collect(Collectors.joining(", "));
    return "{\"text\":" + string(3) + ",\"Records\":[" + elements + "],\"id\":7}";
  }

  private String record(String space, boolean inSchemaOrder) {
    List<String> members = new ArrayList<>();
    if (!dice.oneIn(4)) {
      members.add("\"id\":" + (inSchemaOrder || dice.oneIn(2) ? string(2) : dice.below(100)));
    }
    members.add("\"text\":" + string(8));
    members.add("\"meta\":{\"title\":" + string(3) + ",\"key\":" + dice.below(100) + "}");
    StringJoiner messages = new StringJoiner(",", "\"messages\":[", "]");
    for (int left = dice.between(1, 2); left > 0; left--) {
      messages.add("{\"content\":" + space + string(3) + "}");
    }
    members.add(messages.toString());
    Collections.rotate(members, inSchemaOrder ? 0 : dice.below(members.size()));
    return "{" + space + String.join("," + space, members) + "}";
  }

  private String string(int pieces) {
    int escapesFrom = dice.any(List.of(0, 0x80, 0x80, Integer.MAX_VALUE, Integer.MAX_VALUE));
    StringBuilder string = new StringBuilder("\"");
    for (char next : texts.value(pieces).toCharArray()) {
      int special = "\"\\\n\r/".indexOf(next);
      if (next >= escapesFrom) {
        string.append("\\u%04x".formatted((int) next));
      } else if (special >= 0 && (next != '/' || dice.oneIn(2))) {
        string.append('\\').append("\"\\nr/".charAt(special));
      } else {
        string.append(next);
      }
    }
    return string.append('"').toString();
  }

  private String sequences(Records records, int head, String lineEnd) {
    StringBuilder text = new StringBuilder();
    for (int left = dice.between(1, 4); left > 0; left--) {
      String bases = "*".repeat(text.isEmpty() ? head : 0) + texts.value(16);
      int width = dice.oneIn(3) ? Integer.MAX_VALUE : dice.between(1, 20) + head / 100;
      String header = "s" + dice.below(3) + dice.any(List.of("", " ", "\t" + texts.letters(1, 9)));
      if (records == Records.FASTA) {
        text.append('>').append(header).append(lineEnd).append(wrapped(bases, width, lineEnd));
      } else {
        String read = bases + texts.letters(1, 1);
        // A quality may look like a header, a separator or a base.
        String quality = dice.any(List.of("@", "+", "A", "I")).repeat(read.length());
        text.append('@').append(header).append(lineEnd).append(wrapped(read, width, lineEnd));
        text.append('+').append(lineEnd).append(wrapped(quality, width, lineEnd));
      }
    }
    return text.toString();
  }

  private static String wrapped(String text, int width, String lineEnd) {
    StringBuilder lines = new StringBuilder();
    for (long at = 0; at < text.length(); at += width) {
      lines.append(text, (int) at, (int) Math.min(text.length(), at + width)).append(lineEnd);
    }
    return lines.toString();
  }
}
