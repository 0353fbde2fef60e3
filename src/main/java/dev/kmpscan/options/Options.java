package dev.kmpscan.options;

import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values that a user gave to options, in the order given. Immutable. Adding a value and looking
 * one up take constant time, because a list may have millions of patterns.
 */
public final class Options implements Serializable {
  private static final long serialVersionUID = 1;
  public static final Options NONE = new Options(Map.of(), 0);

  /** A value, with its place among all values and a link to its option's previous one. */
  private record Setting(
      String option, Serializable value, int order, @Nullable Setting previous) {}

  /** The serialised form. It is flat, because Java would serialise the links by recursion. */
  private record Flat(List<String> options, List<Serializable> values) implements Serializable {
    private Object readResolve() {
      Options all = NONE;
      for (int i = 0; i < values.size(); i++) {
        all = all.append(options.get(i), List.of(values.get(i)));
      }
      return all;
    }
  }

  /** The last value of each option, by the option's syntax. */
  private final transient Map<String, Setting> last;

  private final int size;

  private Options(Map<String, Setting> last, int size) {
    this.last = last;
    this.size = size;
  }

  public <T extends Serializable> Options with(Option<T> option, T value) {
    return append(option.syntax(), List.of(value));
  }

  /** Adds values as a user writes them. */
  public <T extends Serializable> Options parse(Option<T> option, Collection<String> texts) {
    return append(option.syntax(), texts.stream().map(option.parser()).toList());
  }

  /** The last value given, or else the option's fallback. */
  public <T extends Serializable> Optional<T> find(Option<T> option) {
    Setting setting = last.get(option.syntax());
    return Optional.ofNullable(setting == null ? option.fallback() : valueOf(option, setting));
  }

  /** The value of an option that has a fallback. */
  public <T extends Serializable> T get(Option<T> option) {
    return find(option).orElseThrow();
  }

  public <T extends Serializable> List<T> all(Option<T> option) {
    return inOrder(Stream.ofNullable(last.get(option.syntax())))
        .map(setting -> valueOf(option, setting))
        .toList();
  }

  /** Whether the option was given a value other than its fallback. */
  public boolean has(Option<?> option) {
    return !find(option).equals(Optional.ofNullable(option.fallback()));
  }

  /** Whether the patterns come with labels that say more than the patterns themselves. */
  public boolean hasLabels() {
    return has(ScanOptions.LABEL_FIELD)
        || has(ScanOptions.NGRAM)
        || get(ScanOptions.PATTERN_FORMAT) == PatternFormat.FASTA;
  }

  public boolean tidiesPatterns() {
    return has(ScanOptions.TIDY_PATTERNS) || has(ScanOptions.INDICATORS);
  }

  public boolean comparesWords() {
    return has(ScanOptions.LOOSE) || has(ScanOptions.NGRAM);
  }

  /** Whether records can be scored by how much of each label they cover. */
  public boolean allowsScores() {
    return has(ScanOptions.NGRAM) && has(ScanOptions.RECORDS);
  }

  public boolean reads(RecordFormat format) {
    return find(ScanOptions.RECORDS).equals(Optional.of(format));
  }

  public boolean holdsSequences() {
    return find(ScanOptions.RECORDS).filter(RecordFormat::holdsSequences).isPresent();
  }

  /** Whether {@code option} was given, and {@code other} was not given after it. */
  public boolean isGivenAfter(Option<?> option, Option<?> other) {
    return orderOf(option) > orderOf(other);
  }

  /** The patterns and their files, whichever option gave them. */
  public List<PatternSource> patternSources() {
    return inOrder(last.values().stream().filter(Options::givesPatterns))
        .map(setting -> (PatternSource) setting.value())
        .toList();
  }

  /** Whether no option changes what counts as a match. */
  public boolean matchesExactly() {
    return ScanOptions.all().stream()
        .filter(option -> option.effect() == Option.Effect.MATCHES)
        .noneMatch(this::has);
  }

  /** The options that tasks need, since tasks get the patterns already compiled. */
  public Options withoutPatterns() {
    Map<String, Setting> kept = new HashMap<>(last);
    kept.values().removeIf(Options::givesPatterns);
    return new Options(kept, size);
  }

  private Options append(String option, List<? extends Serializable> values) {
    Map<String, Setting> next = new HashMap<>(last);
    int order = size;
    for (Serializable value : values) {
      next.put(option, new Setting(option, value, order++, next.get(option)));
    }
    return new Options(next, order);
  }

  private int orderOf(Option<?> option) {
    Setting setting = last.get(option.syntax());
    return setting == null ? -1 : setting.order();
  }

  private Object writeReplace() {
    List<Setting> all = inOrder(last.values().stream()).toList();
    return new Flat(
        all.stream().map(Setting::option).toList(), all.stream().map(Setting::value).toList());
  }

  private static boolean givesPatterns(Setting setting) {
    return setting.value() instanceof PatternSource;
  }

  /** Returns these settings and all earlier settings of the same options, in the order given. */
  private static Stream<Setting> inOrder(Stream<Setting> lastOnes) {
    return lastOnes
        .flatMap(setting -> Stream.iterate(setting, Objects::nonNull, Setting::previous))
        .sorted(Comparator.comparingInt(Setting::order));
  }

  // A setting is only ever made with a value of its option's type.
  @SuppressWarnings({"unchecked", "UnusedVariable"})
  private static <T extends Serializable> T valueOf(Option<T> option, Setting setting) {
    return (T) setting.value();
  }
}
