package dev.kmpscan.input.record;

import java.io.Serializable;
import java.util.HashSet;
import java.util.Set;

/**
 * What some records have shown, from which the driver tells whether the options fit them.
 *
 * @param hasFields whether there was a record in which paths were looked for
 * @param fieldsFound the paths asked for, the id's too, that some record has
 * @param fieldsWithText those of them, but the id's, that are or hold a string
 * @param lowerCase whether a sequence has a lower-case base
 */
public record Observations(
    boolean hasFields, Set<String> fieldsFound, Set<String> fieldsWithText, boolean lowerCase)
    implements Serializable {
  public static final Observations NONE = new Observations(false, Set.of(), Set.of(), false);

  /** For sequences, which have no paths. */
  public static Observations ofBases(boolean lowerCase) {
    return new Observations(false, Set.of(), Set.of(), lowerCase);
  }

  public Observations and(Observations others) {
    return new Observations(
        hasFields || others.hasFields,
        union(fieldsFound, others.fieldsFound),
        union(fieldsWithText, others.fieldsWithText),
        lowerCase || others.lowerCase);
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
