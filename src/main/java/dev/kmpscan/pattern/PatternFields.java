package dev.kmpscan.pattern;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The fields that {@code --pattern-field} names, and which of them any pattern file has had. */
final class PatternFields {
  private final List<String> named;
  private final Set<String> found = new HashSet<>();
  private final Set<String> others = new LinkedHashSet<>();

  PatternFields(Options options) {
    named = options.all(ScanOptions.PATTERN_FIELD).stream().distinct().toList();
  }

  List<String> named() {
    return named;
  }

  /** Notes which of the named fields a file has, and all the fields that it has. */
  void note(Collection<String> namedInFile, Collection<String> allInFile) {
    found.addAll(namedInFile);
    others.addAll(allInFile);
  }

  /** Refuses a field that no file had, since it is most likely mistyped. */
  void checkAllFound() {
    List<String> missing = named.stream().filter(field -> !found.contains(field)).toList();
    if (!missing.isEmpty()) {
      throw new UsageException("no pattern file has the field " + lacking(missing, others));
    }
  }

  /** Formats the end of an error message: the missing fields, and then some of those that exist. */
  static String lacking(List<String> missing, Collection<String> present) {
    return "'%s', only these: %s"
        .formatted(
            String.join("' or '", missing),
            present.stream()
                .limit(PatternFile.MOST_FIELDS_LISTED)
                .collect(Collectors.joining(", ")));
  }
}
