package dev.kmpscan.diagnostic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A run's warnings. The first few of a cause name their subject, and the rest are counted. */
public final class Warnings {
  public static final int NAMED = 5;

  private final Map<String, List<String>> subjectsByCause = new LinkedHashMap<>();
  private final Map<String, Long> countByCause = new HashMap<>();
  private final Map<String, Warning> lastByCause = new HashMap<>();
  private long hiding;

  public void add(Warning warning) {
    // Every split of a file may give the same warning, and those arrive one after another.
    if (warning.equals(lastByCause.put(warning.cause(), warning))) {
      return;
    }
    hiding += warning.hidesMatches() ? warning.count() : 0;
    countByCause.merge(warning.cause(), warning.count(), Long::sum);
    List<String> subjects =
        subjectsByCause.computeIfAbsent(warning.cause(), key -> new ArrayList<>());
    if (subjects.size() < NAMED) {
      subjects.add(warning.subject());
    }
  }

  /** How many warnings say that matches may be hidden, including those that are only counted. */
  public long hiding() {
    return hiding;
  }

  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    subjectsByCause.forEach(
        (cause, subjects) -> {
          subjects.forEach(subject -> lines.add(subject + ": " + cause));
          long more = countByCause.getOrDefault(cause, 0L) - subjects.size();
          if (more > 0) {
            lines.add(String.format(Locale.ROOT, "%,d more like that: %s", more, cause));
          }
        });
    return lines;
  }
}
