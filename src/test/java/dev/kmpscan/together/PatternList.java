package dev.kmpscan.together;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.kmpscan.testing.Bytes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** The drawn patterns of one run, and the arguments that give them to the command. */
final class PatternList {
  /** A pattern as it is given, with its label. */
  record Item(String text, String label, boolean isHex) {}

  /** How the patterns of text reach the command. */
  enum Source {
    ARGUMENTS,
    LINES,
    LABELLED
  }

  /** In the order of the arguments. */
  final List<Item> items = new ArrayList<>();

  final List<String> arguments = new ArrayList<>();
  final boolean hasLabels;

  /** If {@code isPart}, some of the texts' patterns are left out. */
  PatternList(Dice dice, Search search, Texts texts, Path directory, boolean isPart) {
    if (search.hex) {
      // Search has given this one, so that the option can be refused.
      items.add(new Item("00ff", "00ff", true));
      byte[] bytes = texts.letters(1, 3).getBytes(search.encoding);
      String drawn = HexFormat.of().formatHex(bytes, dice.below(bytes.length), bytes.length);
      // Rows name a pattern by its text, so the model could not tell the byte aa from the text aa.
      String hex = drawn.matches("[ab]+") ? drawn + "00" : drawn;
      items.add(new Item(hex, hex, true));
      arguments.add("--hex=" + hex);
    }
    Source source = dice.pick("source", Source.values());
    hasLabels = source == Source.LABELLED || search.ngram > 0;
    StringBuilder list = new StringBuilder();
    int line = 0;
    // With --min-words, the first pattern is one that is long enough.
    String always = search.minWords > 0 ? texts.patterns.get(0) : dice.any(texts.patterns);
    for (String pattern : texts.patterns) {
      if (isPart && !pattern.equals(always) && dice.oneIn(4)) {
        continue;
      }
      String text = source == Source.LINES ? pattern.replaceAll("[\r\n]", " ") : pattern;
      String label =
          switch (source) {
            case ARGUMENTS -> text;
            case LINES -> "list:" + ++line;
            case LABELLED -> "label " + dice.below(4);
          };
      items.add(new Item(text, label, false));
      switch (source) {
        case ARGUMENTS -> arguments.add("--pattern=" + text);
        case LINES -> list.append(text).append('\n');
        case LABELLED ->
            list.append(JsonNodeFactory.instance.objectNode().put("p", text).put("l", label))
                .append('\n');
      }
    }
    if (source != Source.ARGUMENTS) {
      Path file = Bytes.write(directory.resolve("list"), list.toString());
      arguments.add("-f=" + (dice.chance("-f DIRECTORY", 30) ? directory : file));
    }
    if (source == Source.LABELLED) {
      arguments.addAll(List.of("--pattern-format=jsonl", "--pattern-field=p", "--label-field=l"));
    }
  }
}
