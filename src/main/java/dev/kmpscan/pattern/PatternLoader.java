package dev.kmpscan.pattern;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.PatternSource;
import dev.kmpscan.options.ScanOptions;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;

/** Reads the patterns that the options give, in their order. */
public final class PatternLoader {
  /** Finds a pattern file by the path that a user gave. */
  public interface Opener {
    InputStream open(String path) throws IOException;
  }

  private PatternLoader() {}

  public static Patterns load(Options options, boolean keepsLabels, Opener files) throws FileFault {
    PatternCollector patterns = new PatternCollector(options, keepsLabels);
    ListNames names =
        new ListNames(
            options.all(ScanOptions.PATTERN_FILE).stream().map(PatternSource::value).toList());
    for (PatternSource source : options.patternSources()) {
      switch (source.kind()) {
        case TEXT -> patterns.addArgument(source.value());
        case HEX -> patterns.addBytes(parseHex(source.value()));
        case FILE -> {
          try (InputStream in = files.open(source.value())) {
            PatternFile.read(source.value(), names.of(source.value()), in, patterns);
          } catch (IOException e) {
            throw FileFault.of(source.value(), e);
          }
        }
      }
    }
    patterns.fields.checkAllFound();
    return patterns.build();
  }

  private static byte[] parseHex(String text) {
    try {
      return HexFormat.of().parseHex(text.replaceAll("^0[xX]|[\\s:]", ""));
    } catch (IllegalArgumentException e) {
      throw new UsageException("a hex pattern is pairs of hex digits, not '" + text + "'");
    }
  }
}
