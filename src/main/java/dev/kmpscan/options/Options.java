package dev.kmpscan.options;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The values that a user gave to options, in the order given. Immutable. */
public final class Options implements Serializable {
  private static final long serialVersionUID = 1;

  public static final Options NONE = new Options(new Setting[0]);

  private record Setting(String syntax, Serializable value) implements Serializable {
    boolean isOf(Option<?> option) {
      return syntax.equals(option.syntax());
    }
  }

  private final Setting[] settings;

  private Options(Setting[] settings) {
    this.settings = settings;
  }

  public <T extends Serializable> Options with(Option<T> option, T value) {
    return withAll(option, Stream.of(value));
  }

  /** Adds values as a user writes them. */
  public <T extends Serializable> Options parse(Option<T> option, Collection<String> texts) {
    return withAll(option, texts.stream().map(option.parser()));
  }

  /** The last value given, else the option's fallback. */
  public <T extends Serializable> Optional<T> find(Option<T> option) {
    int last = lastIndexOf(option);
    return last < 0
        ? Optional.ofNullable(option.fallback())
        : Optional.of(valueOf(option, settings[last]));
  }

  /** For an option that has a fallback. */
  public <T extends Serializable> T get(Option<T> option) {
    return find(option).orElseThrow();
  }

  public <T extends Serializable> List<T> all(Option<T> option) {
    return Stream.of(settings)
        .filter(setting -> setting.isOf(option))
        .map(setting -> valueOf(option, setting))
        .toList();
  }

  /** Whether it was given a value other than its fallback. */
  public boolean has(Option<?> option) {
    return !find(option).equals(Optional.ofNullable(option.fallback()));
  }

  /** Whether the patterns come with labels that mean something. */
  public boolean hasLabels() {
    return has(ScanOptions.LABEL_FIELD)
        || has(ScanOptions.NGRAM)
        || get(ScanOptions.PATTERN_FORMAT) == PatternFormat.FASTA;
  }

  public boolean comparesWords() {
    return has(ScanOptions.LOOSE) || has(ScanOptions.NGRAM);
  }

  public boolean holdsSequences() {
    return find(ScanOptions.RECORDS).filter(RecordFormat::holdsSequences).isPresent();
  }

  /** Whether {@code option} was given, and {@code other} not after it. */
  public boolean isGivenAfter(Option<?> option, Option<?> other) {
    return lastIndexOf(option) > lastIndexOf(other);
  }

  /** The patterns and their files, whichever option gave them. */
  public List<PatternSource> patternSources() {
    return Stream.of(settings)
        .map(Setting::value)
        .filter(PatternSource.class::isInstance)
        .map(PatternSource.class::cast)
        .toList();
  }

  /** Whether nothing changes what counts as a match. */
  public boolean matchesExactly() {
    return ScanOptions.all().stream()
        .filter(option -> option.effect() == Option.Effect.MATCHES)
        .noneMatch(this::has);
  }

  /** What tasks need: they get the patterns compiled. */
  public Options withoutPatterns() {
    return new Options(
        Stream.of(settings)
            .filter(setting -> !(setting.value() instanceof PatternSource))
            .toArray(Setting[]::new));
  }

  private <T extends Serializable> Options withAll(Option<T> option, Stream<T> values) {
    Stream<Setting> added = values.map(value -> new Setting(option.syntax(), value));
    return new Options(Stream.concat(Stream.of(settings), added).toArray(Setting[]::new));
  }

  private int lastIndexOf(Option<?> option) {
    int index = settings.length - 1;
    while (index >= 0 && !settings[index].isOf(option)) {
      index--;
    }
    return index;
  }

  @SuppressWarnings({
    "unchecked",
    "UnusedVariable"
  }) // A setting is made only with its option's type.
  private static <T extends Serializable> T valueOf(Option<T> option, Setting setting) {
    return (T) setting.value();
  }
}
