package dev.kmpscan.scan;

import dev.kmpscan.check.ContentCheck;
import dev.kmpscan.check.EscapeWatch;
import dev.kmpscan.check.PatternTraits;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.HeapLimit;
import dev.kmpscan.pattern.IndicatorKeys;
import dev.kmpscan.pattern.KeySet;
import dev.kmpscan.pattern.Motifs;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.pattern.Spellings;
import dev.kmpscan.text.Encoding;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Patterns compiled once, on the driver: one matcher for raw bytes and one for text in UTF-8. Text
 * in another encoding is searched with the patterns re-encoded where that is sound and quick to
 * compile, and is otherwise brought to UTF-8 a buffer at a time, as is text to be case-folded.
 */
public final class Query implements Serializable {
  private static final long serialVersionUID = 1;

  /** Up to this many bytes of patterns, an executor compiles them anew in milliseconds. */
  private static final int REENCODE_LIMIT = 256 << 10;

  private final Patterns patterns;
  private final Options options;
  private final @Nullable KeySet rawKeys;
  private final @Nullable KeySet textKeys;
  private final @Nullable Motifs motifs;
  private final @Nullable PhrasePlan phrases;
  private final @Nullable IndicatorKeys indicators;
  private final PatternTraits traits;
  private final boolean showsInWideText;
  private transient @Nullable Map<Encoding, ForEncoding> byEncoding;

  /**
   * How one encoding is searched.
   *
   * @param lacksCharacters whether some pattern cannot be written in it
   */
  record ForEncoding(List<KeyPlan> plans, boolean lacksCharacters) {}

  public Query(Patterns patterns, Options options) {
    this(patterns, options, HeapLimit.ofThisJvm());
  }

  /** Refuses patterns whose tables would not fit {@code heap}. */
  public Query(Patterns patterns, Options options, HeapLimit heap) {
    this.patterns = patterns;
    this.options = options.withoutPatterns();
    this.rawKeys =
        KeySet.of(
                patterns.size(),
                i -> patterns.isRaw(i) ? List.of(patterns.values().get(i)) : List.of(),
                heap)
            .orElse(null);
    boolean isInexact = options.has(ScanOptions.IUPAC) || options.has(ScanOptions.MISMATCHES);
    this.motifs = isInexact ? new Motifs(patterns, options, heap) : null;
    this.phrases = options.comparesWords() ? PhrasePlan.of(patterns, options, heap) : null;
    this.indicators =
        options.get(ScanOptions.INDICATORS) ? new IndicatorKeys(patterns, this.options) : null;
    this.textKeys =
        motifs != null || phrases != null
            ? null
            : KeySet.of(patterns.size(), keysOfPattern(), heap).orElse(null);
    this.showsInWideText =
        options.get(ScanOptions.WIDE) && texts().allMatch(WideCursor::hasControlByte);
    this.traits =
        new PatternTraits(
            // The traits of n-grams are those of their words, so each word need be seen only once.
            options.has(ScanOptions.NGRAM)
                ? () -> patterns.joinedTexts().map(Encoding.utf8()::decode)
                : this::texts,
            options.get(ScanOptions.IGNORE_CASE) || phrases != null || indicators != null,
            options.get(ScanOptions.NORMALIZE));
  }

  public Patterns patterns() {
    return patterns;
  }

  public Options options() {
    return options;
  }

  /** The fewest bytes that two splits must share for the checks, whatever the matchers need. */
  int overlapForChecks() {
    return traits.mayBeEscaped() ? EscapeWatch.OVERLAP : 0;
  }

  ContentCheck check(boolean countsLines) {
    return new ContentCheck(
        traits, options, countsLines, encoding -> !forEncoding(encoding).lacksCharacters());
  }

  synchronized ForEncoding forEncoding(Encoding encoding) {
    if (byEncoding == null) {
      byEncoding = new HashMap<>();
    }
    return byEncoding.computeIfAbsent(encoding, this::plan);
  }

  private ForEncoding plan(Encoding encoding) {
    List<KeyPlan> plans = new ArrayList<>();
    if (rawKeys != null) {
      plans.add(LiteralPlan.ofRawBytes(rawKeys));
    }
    plans.addAll(textPlans(encoding));
    if (options.get(ScanOptions.WIDE)) {
      // In a file of UTF-16LE, the even offsets are its own text.
      List<Integer> parities =
          encoding.name().equals(WideCursor.ENCODING.name()) ? List.of(1) : List.of(0, 1);
      for (KeyPlan wide : textPlans(WideCursor.ENCODING)) {
        parities.forEach(parity -> plans.add(new WideCursor.Plan(wide, parity, showsInWideText)));
      }
    }
    boolean lacksCharacters =
        !traits.isAscii()
            && !encoding.name().startsWith("UTF-")
            && textPatterns().anyMatch(i -> spellings().encoded(i, encoding).isEmpty());
    return new ForEncoding(List.copyOf(plans), lacksCharacters);
  }

  private List<KeyPlan> textPlans(Encoding encoding) {
    Optional<KeyPlan> ofKeys = textPlan(encoding);
    if (indicators == null) {
      return ofKeys.stream().toList();
    }
    List<KeyPlan> plans = new ArrayList<>();
    ofKeys.ifPresent(keys -> plans.add(new IndicatorCursor.Plan(indicators, keys)));
    indicators
        .tables()
        .forEach((family, table) -> plans.add(new AddressCursor.Plan(family, table)));
    return plans;
  }

  private Optional<KeyPlan> textPlan(Encoding encoding) {
    if (motifs != null) {
      return Optional.of(new MotifCursor.Plan(motifs, options));
    }
    return textKeys == null ? Optional.ofNullable(phrases) : literalPlan(textKeys, encoding);
  }

  private Optional<KeyPlan> literalPlan(KeySet utf8Keys, Encoding encoding) {
    if (options.get(ScanOptions.IGNORE_CASE) || indicators != null) {
      return Optional.of(LiteralPlan.ignoringCase(utf8Keys, this::keysInUtf8, encoding));
    }
    if (encoding.isUtf8()) {
      return Optional.of(LiteralPlan.ofText(utf8Keys));
    }
    if (encoding.canBeSearchedAsBytes() && patterns.values().totalBytes() <= REENCODE_LIMIT) {
      return KeySet.of(
              patterns.size(), i -> spellings().encoded(i, encoding), HeapLimit.ofThisJvm())
          .map(LiteralPlan::ofText);
    }
    return Optional.of(LiteralPlan.transcoding(utf8Keys, encoding));
  }

  private Stream<byte[]> keysInUtf8() {
    return IntStream.range(0, patterns.size()).mapToObj(keysOfPattern()).flatMap(List::stream);
  }

  private IntFunction<List<byte[]>> keysOfPattern() {
    return indicators != null ? indicators::keysOf : spellings().utf8();
  }

  /** What the matches of the text patterns look like. */
  private Stream<String> texts() {
    return textPatterns().mapToObj(indicators != null ? indicators::likeMatch : patterns::text);
  }

  private Spellings spellings() {
    return new Spellings(patterns, options);
  }

  private IntStream textPatterns() {
    return IntStream.range(0, patterns.size()).filter(i -> !patterns.isRaw(i));
  }
}
