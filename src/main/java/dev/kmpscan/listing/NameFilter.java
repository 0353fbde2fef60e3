package dev.kmpscan.listing;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.store.Entry;
import java.util.List;
import java.util.function.Predicate;
import org.apache.hadoop.fs.GlobPattern;

/** Which names a walk takes. Globs are Hadoop's, and see a name alone, not its path. */
public final class NameFilter {
  private final List<Predicate<String>> include;
  private final List<Predicate<String>> exclude;

  /**
   * Takes the files that match any of {@code include}, if there are any, and none of {@code
   * exclude}, which also prunes directories.
   *
   * @throws UsageException if a glob is malformed
   */
  public NameFilter(List<String> include, List<String> exclude) {
    this.include = include.stream().map(NameFilter::glob).toList();
    this.exclude = exclude.stream().map(NameFilter::glob).toList();
  }

  boolean takes(Entry entry) {
    String name = entry.name();
    if (anyMatches(exclude, name)) {
      return false;
    }
    return switch (entry.kind()) {
      case DIRECTORY -> !name.equals("_temporary");
      case UNREADABLE, EMPTY_NAME -> true;
      default -> !isChecksumFile(name) && (include.isEmpty() || anyMatches(include, name));
    };
  }

  static Predicate<String> glob(String glob) {
    if (glob.contains("/")) {
      throw new UsageException("the glob '" + glob + "' can match no name, because it has a slash");
    }
    try {
      return new GlobPattern(glob)::matches;
    } catch (RuntimeException e) {
      throw new UsageException("the glob '" + glob + "' is malformed");
    }
  }

  private static boolean isChecksumFile(String name) {
    return name.startsWith(".") && name.endsWith(".crc") && name.length() > "..crc".length();
  }

  private static boolean anyMatches(List<Predicate<String>> globs, String name) {
    return !globs.isEmpty() && globs.stream().anyMatch(glob -> glob.test(name));
  }
}
