package dev.kmpscan.pattern;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.PatternSource;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.PathNames;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads the patterns that the options give, in their order. */
public final class PatternLoader {
  /** Finds a pattern file by the path that a user gave. */
  public interface Opener {
    InputStream open(String path) throws IOException;

    /** The files of a directory or a glob, in order. Any other path is its own one file. */
    default List<String> filesOf(String path) throws IOException {
      return List.of(path);
    }
  }

  private static final String NO_PATTERNS = "there are no patterns in it";

  private PatternLoader() {}

  public static Patterns load(Options options, boolean keepsLabels, Opener files) throws FileFault {
    return load(new PatternCollector(options, keepsLabels, null), files);
  }

  /** Keeps the labels, and the places of the n-grams in their texts. */
  public static Patterns loadForScores(Options options, Opener files) throws FileFault {
    return load(new PatternCollector(options, true, new NgramPlaces.Builder()), files);
  }

  private static Patterns load(PatternCollector patterns, Opener files) throws FileFault {
    Options options = patterns.options;
    Map<String, List<String>> filesByPath = new HashMap<>();
    for (PatternSource source : options.all(ScanOptions.PATTERN_FILE)) {
      try {
        filesByPath.put(source.value(), files.filesOf(source.value()));
      } catch (IOException e) {
        throw FileFault.of(source.value(), e);
      }
    }
    ListNames names = new ListNames(filesByPath.values().stream().flatMap(List::stream).toList());
    for (PatternSource source : options.patternSources()) {
      switch (source.kind()) {
        case TEXT -> patterns.addArgument(source.value());
        case HEX -> patterns.addBytes(parseHex(source.value()));
        case FILE -> {
          List<String> all = Objects.requireNonNull(filesByPath.get(source.value()));
          read(source.value(), all, names, files, patterns);
        }
      }
    }
    patterns.fields.checkAllFound();
    return patterns.build();
  }

  /** Some files of a directory may be empty, as parts of Spark's output often are. */
  private static void read(
      String typed, List<String> paths, ListNames names, Opener files, PatternCollector patterns)
      throws FileFault {
    long entries = 0;
    for (String path : paths) {
      try (InputStream in = files.open(path)) {
        long inFile = PatternFile.read(path, names.of(path), in, patterns);
        if (inFile == 0 && !PathNames.name(path).startsWith("part-")) {
          patterns.warn(Warning.hiding(path, NO_PATTERNS));
        }
        entries += inFile;
      } catch (IOException e) {
        throw FileFault.of(path, e);
      }
    }
    if (entries == 0) {
      throw new UsageException(typed + ": " + NO_PATTERNS);
    }
  }

  private static byte[] parseHex(String text) {
    try {
      return HexFormat.of().parseHex(text.replaceAll("^0[xX]|[\\s:]", ""));
    } catch (IllegalArgumentException e) {
      throw new UsageException("a hex pattern is pairs of hex digits, not '" + text + "'");
    }
  }
}
