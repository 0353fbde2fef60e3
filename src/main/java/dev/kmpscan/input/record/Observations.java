package dev.kmpscan.input.record;

import java.io.Serializable;
import java.util.HashSet;
import java.util.Set;

/**
 * What the readers have seen in some records. The driver uses it to tell whether the options fit
 * the data.
 *
 * @param hasFields whether any record was read in a format that has paths
 * @param fieldsFound the paths of {@code --field} and {@code --id-field} that some record has
 * @param fieldsWithText the paths of {@code --field} at or below which some record has a string
 * @param lowerCase whether a sequence has a lower-case base
 * @param hasDocuments whether any JSON document was searched for {@code --record-path}
 * @param hasRecordPath whether one of those has that path
 */
public record Observations(
    boolean hasFields,
    Set<String> fieldsFound,
    Set<String> fieldsWithText,
    boolean lowerCase,
    boolean hasDocuments,
    boolean hasRecordPath)
    implements Serializable {
  public static final Observations NONE = new Observations(false, Set.of(), Set.of(), false);

  public Observations(
      boolean hasFields, Set<String> fieldsFound, Set<String> fieldsWithText, boolean lowerCase) {
    this(hasFields, fieldsFound, fieldsWithText, lowerCase, false, false);
  }

  public static Observations ofDocuments(boolean hasDocuments, boolean hasRecordPath) {
    return new Observations(false, Set.of(), Set.of(), false, hasDocuments, hasRecordPath);
  }

  /** For sequences, which have no paths. */
  public static Observations ofBases(boolean lowerCase) {
    return new Observations(false, Set.of(), Set.of(), lowerCase);
  }

  public Observations and(Observations others) {
    return new Observations(
        hasFields || others.hasFields,
        union(fieldsFound, others.fieldsFound),
        union(fieldsWithText, others.fieldsWithText),
        lowerCase || others.lowerCase,
        hasDocuments || others.hasDocuments,
        hasRecordPath || others.hasRecordPath);
  }

  private static Set<String> union(Set<String> some, Set<String> others) {
    if (some.containsAll(others)) {
      return some;
    }
    // Set.copyOf would probe linearly, which takes quadratic time for names such as c1, c2, c3.
    Set<String> both = new HashSet<>(some);
    both.addAll(others);
    return both;
  }
}
