package dev.kmpscan.pattern;

import dev.kmpscan.check.ListCheck;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import java.util.HexFormat;
import java.util.function.Supplier;

/** Makes patterns of the texts that a user gave, as the options say. */
final class PatternCollector {
  final Options options;
  private final Patterns.Builder patterns = new Patterns.Builder();
  private final boolean keepsLabels;
  private final boolean tidies;

  PatternCollector(Options options, boolean keepsLabels) {
    this.options = options;
    this.keepsLabels = keepsLabels;
    this.tidies = options.get(ScanOptions.TIDY_PATTERNS);
  }

  /** Says whether anything of it was left after tidying. */
  boolean add(String given, Supplier<String> label) {
    String text = tidies ? Tidying.tidy(given) : given;
    if (tidies && text.isEmpty()) {
      return false;
    }
    if (keepsLabels) {
      patterns.label(label.get());
    }
    patterns.addText(text);
    return true;
  }

  /** A pattern that is in no file is its own label. */
  void addArgument(String text) {
    if (!add(text, () -> tidies ? Tidying.tidy(text) : text)) {
      throw new UsageException("--tidy-patterns leaves nothing of the pattern '" + text + "'");
    }
    if (!tidies) {
      ListCheck.ofArgument(text).ifPresent(this::warn);
    }
  }

  void addBytes(byte[] bytes) {
    if (keepsLabels) {
      patterns.label(HexFormat.of().formatHex(bytes));
    }
    patterns.addBytes(bytes);
  }

  void warn(Warning warning) {
    patterns.warn(warning);
  }

  Patterns build() {
    return patterns.build();
  }
}
