package dev.kmpscan.listing;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.Entry;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.GlobPattern;

/** Decides which names a walk takes. Globs are Hadoop's, and match a name alone, not its path. */
public final class NameFilter {
  /**
   * The directory that marks a cleaned corpus. It is no part of that corpus, so no walk enters it.
   */
  public static final String CLEAN_RECORD = "_kmpscan_clean";

  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          String.join(
              "|",
              // Markers and summaries of Hadoop, Databricks, Spark's streams, Parquet and kmpscan.
              "_SUCCESS|_(started|committed)_(vacuum)?\\d+",
              "_spark_metadata|_(common_)?metadata|_kmpscan",
              // Output that Hadoop, S3A, Spark, Hive or Impala has not committed.
              "_temporary|__magic(_job-.*)?|\\.(spark|hive)-staging.*|_impala_insert_staging",
              // What macOS adds to directories and archives.
              "\\._.+|\\.DS_Store|__MACOSX"),
          Pattern.DOTALL);

  private final List<Predicate<String>> include;
  private final List<Predicate<String>> exclude;

  /** The globs of {@link #include} that ask for bookkeeping names. */
  private final List<Predicate<String>> includeBookkeeping;

  private final boolean skipsBookkeeping;

  /**
   * Takes the files that match any of {@code include}, if there are any, and none of {@code
   * exclude}, which also prunes directories.
   *
   * @throws UsageException if a glob is malformed
   */
  public NameFilter(List<String> include, List<String> exclude) {
    this(include, exclude, false);
  }

  NameFilter(List<String> include, List<String> exclude, boolean skipsBookkeeping) {
    this.include = include.stream().map(NameFilter::glob).toList();
    this.exclude = exclude.stream().map(NameFilter::glob).toList();
    this.includeBookkeeping =
        include.stream().filter(NameFilter::startsAsHidden).map(NameFilter::glob).toList();
    this.skipsBookkeeping = skipsBookkeeping;
  }

  /** The globs of {@code --include-member} and {@code --exclude-member}. */
  public static NameFilter ofMembers(Options options) {
    return new NameFilter(
        options.all(ScanOptions.INCLUDE_MEMBER), options.all(ScanOptions.EXCLUDE_MEMBER));
  }

  /**
   * Whether a file or directory of this name is one that writers put beside their data, such as
   * {@code _SUCCESS} or {@code ._x}. It holds no records of the corpus.
   */
  public static boolean isBookkeeping(String name) {
    return startsAsHidden(name) && (isChecksumFile(name) || BOOKKEEPING.matcher(name).matches());
  }

  /** Whether the globs take a file of this name. */
  public boolean takesFile(String name) {
    return !excludes(name) && (include.isEmpty() || anyMatches(include, name));
  }

  /** Whether the globs leave out a file or a directory of this name. */
  public boolean excludes(String name) {
    return anyMatches(exclude, name);
  }

  /** Whether a walk takes this entry of a directory. */
  boolean takes(Entry entry) {
    return takesMatch(entry) && (entry.kind() == Entry.Kind.EMPTY_NAME || !skips(entry.name()));
  }

  /** The same for what a glob has matched, where {@link #wildcard} has dealt with bookkeeping. */
  boolean takesMatch(Entry entry) {
    String name = entry.name();
    return switch (entry.kind()) {
      case DIRECTORY -> !excludes(name) && !name.equals("_temporary") && !name.equals(CLEAN_RECORD);
      case UNREADABLE, EMPTY_NAME -> !excludes(name);
      default -> takesFile(name) && !isChecksumFile(name);
    };
  }

  /**
   * Compiles one name of a PATH that is a glob. Like a shell's rule for dot files, it matches a
   * name that a walk skips as bookkeeping only if it starts with {@code _} or {@code .} itself.
   */
  Predicate<String> wildcard(String glob) {
    return startsAsHidden(glob) ? glob(glob) : glob(glob).and(name -> !skips(name));
  }

  private boolean skips(String name) {
    return skipsBookkeeping && isBookkeeping(name) && !anyMatches(includeBookkeeping, name);
  }

  private static Predicate<String> glob(String glob) {
    if (glob.contains("/")) {
      throw new UsageException("the glob '" + glob + "' can match no name, because it has a slash");
    }
    try {
      return new GlobPattern(glob)::matches;
    } catch (RuntimeException e) {
      throw new UsageException("the glob '" + glob + "' is malformed");
    }
  }

  private static boolean startsAsHidden(String name) {
    return name.startsWith("_") || name.startsWith(".");
  }

  private static boolean isChecksumFile(String name) {
    return name.startsWith(".") && name.endsWith(".crc") && name.length() > "..crc".length();
  }

  private static boolean anyMatches(List<Predicate<String>> globs, String name) {
    return !globs.isEmpty() && globs.stream().anyMatch(glob -> glob.test(name));
  }
}
