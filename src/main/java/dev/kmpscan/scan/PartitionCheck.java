package dev.kmpscan.scan;

import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.PathNames;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Warns when a pattern occurs in the value of a Hive-style partition, as in {@code
 * host=rogue.example/}. Spark shows that value in every row, but it is not stored in the files.
 */
public final class PartitionCheck {
  private static final String CAUSE =
      "a pattern occurs in this partition's value, which its files do not hold: "
          + Warning.SEE_TABLE_RECIPE;

  private final StreamSearch search;
  private final Options options;
  private final Set<String> fields;
  private final Set<String> seen = new HashSet<>();

  public PartitionCheck(Query query) {
    this.search = new StreamSearch(query);
    this.options = query.options();
    this.fields = Set.copyOf(options.all(ScanOptions.FIELD));
  }

  /** Checks the directories above a file, each of them only once for all files. */
  public void check(String file, Consumer<Warning> warnings) {
    if (file.indexOf('=') < 0 || !isPartOfTable(file)) {
      return;
    }
    for (int end = file.lastIndexOf('/');
        end > 0 && seen.add(file.substring(0, end));
        end = file.lastIndexOf('/', end - 1)) {
      String directory = file.substring(0, end);
      String[] columnAndValue = PathNames.name(directory).split("=", 2);
      if (columnAndValue.length == 2
          && (fields.isEmpty() || fields.contains(columnAndValue[0]))
          && hasMatch(columnAndValue[1])) {
        warnings.accept(Warning.hiding(directory, CAUSE));
      }
    }
  }

  /**
   * Plain logs are often kept in such directories too, but nobody expects a column there, so they
   * get no warning.
   */
  private boolean isPartOfTable(String file) {
    return options.has(ScanOptions.RECORDS)
        ? !options.holdsSequences()
        : !options.get(ScanOptions.RAW) && PathNames.name(file).startsWith("part-");
  }

  private boolean hasMatch(String encoded) {
    List<Integer> found = new ArrayList<>();
    search.search(
        decode(encoded).getBytes(StandardCharsets.UTF_8),
        false,
        match -> found.add(match.pattern()));
    return !found.isEmpty();
  }

  /** Writers percent-encode a value, but a plus sign stands for itself. */
  private static String decode(String value) {
    return URLDecoder.decode(
        value.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }
}
