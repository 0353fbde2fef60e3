package dev.kmpscan.job;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.listing.Lister;
import dev.kmpscan.listing.Listing;
import dev.kmpscan.listing.NameFilter;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.scan.Matching;
import dev.kmpscan.store.Stores;
import dev.kmpscan.text.Encoding;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What to search for and where: the one model behind the command, the API and the data source. */
public record ScanOptions(Patterns patterns, Matching matching, Inputs inputs) {
  private static final Pattern SIZE = Pattern.compile("(\\d{1,18})(?:([kmgt])(?:i?b)?|b)?");

  /**
   * The corpus, and how to read it.
   *
   * @param skipUnreadable goes on after a file that cannot be read
   */
  public record Inputs(
      List<String> paths,
      List<String> include,
      List<String> exclude,
      OptionalLong splitSize,
      boolean skipUnreadable) {
    public Inputs {
      paths = List.copyOf(paths);
      include = List.copyOf(include);
      exclude = List.copyOf(exclude);
      if (paths.isEmpty() || paths.contains("")) {
        throw new UsageException(paths.isEmpty() ? "no PATH to scan" : "a PATH cannot be empty");
      }
      if (splitSize.orElse(1) < 1) {
        throw new UsageException("a split holds at least 1 byte");
      }
      filter(include, exclude);
    }

    public static Inputs of(List<String> paths) {
      return new Inputs(paths, List.of(), List.of(), OptionalLong.empty(), false);
    }

    /** Lists the corpus, without the directories {@code leaveOut}. */
    public Listing list(Stores stores, List<String> leaveOut) throws IOException {
      Listing listing = Lister.list(stores, paths, filter(include, exclude), leaveOut);
      if (!listing.inLeftOut().isEmpty()) {
        throw new UsageException(
            listing.inLeftOut().get(0)
                + ": an input cannot be in the directory of --output or --since");
      }
      return listing;
    }

    private static NameFilter filter(List<String> include, List<String> exclude) {
      try {
        return new NameFilter(include, exclude);
      } catch (IllegalArgumentException e) {
        throw new UsageException(String.valueOf(e.getMessage()));
      }
    }
  }

  /** The standard name of an encoding that can be searched. */
  public static String parseEncoding(String name) {
    try {
      return Encoding.named(name).name();
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  /** Bytes, from the likes of {@code 7}, {@code 64k} and {@code 128m}. */
  public static long parseSize(String text) {
    Matcher size = SIZE.matcher(text.toLowerCase(Locale.ROOT));
    if (size.matches()) {
      long number = Long.parseLong(size.group(1));
      int shift = size.group(2) == null ? 0 : 10 * ("kmgt".indexOf(size.group(2)) + 1);
      if (number <= Long.MAX_VALUE >> 1 >> shift) {
        return number << shift;
      }
    }
    throw new UsageException("'" + text + "' is not a size such as 7, 64k or 128m");
  }
}
