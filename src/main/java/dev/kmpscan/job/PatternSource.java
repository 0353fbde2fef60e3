package dev.kmpscan.job;

import dev.kmpscan.check.ListCheck;
import dev.kmpscan.cluster.PatternFiles;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.pattern.PatternFile;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pattern, or a file of them, as a user gives it. */
public record PatternSource(Kind kind, String value) {
  /** What the value is. */
  public enum Kind {
    TEXT,
    HEX,
    FILE
  }

  /** Whether reading it takes a running Spark, for its file systems or its shipped files. */
  public boolean needsSpark() {
    return kind == Kind.FILE && PatternFiles.needsSpark(value);
  }

  /** Reads the sources in order. {@code stores} may be null if none {@link #needsSpark}. */
  public static Patterns read(List<PatternSource> sources, @Nullable Stores stores)
      throws FileFault {
    Patterns.Builder patterns = new Patterns.Builder();
    for (PatternSource source : sources) {
      switch (source.kind) {
        case TEXT -> {
          patterns.addText(source.value);
          ListCheck.ofArgument(source.value).ifPresent(patterns::warn);
        }
        case HEX -> patterns.addBytes(parseHex(source.value));
        case FILE -> {
          try (InputStream in = PatternFiles.open(source.value, stores)) {
            PatternFile.read(source.value, in, patterns);
          } catch (IOException e) {
            throw FileFault.of(source.value, e);
          }
        }
      }
    }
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
