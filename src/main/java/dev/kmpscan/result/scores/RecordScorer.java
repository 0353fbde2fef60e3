package dev.kmpscan.result.scores;

import dev.kmpscan.input.Extents;
import dev.kmpscan.input.Location;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.Labels;
import dev.kmpscan.pattern.NgramPlaces;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.FilePart;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.statistics.Sample;
import dev.kmpscan.scan.MatchCursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Scores one record after another as its matches come. Its memory depends on the lists alone,
 * however many matches a record has. No record of a format with words spans two splits.
 */
public final class RecordScorer {
  /** What the open record has of one label so far. */
  private static final class Tally {
    long matches;
    int ngrams;
    int words;
  }

  private final Labels labels;
  private final NgramPlaces places;
  private final double minCoverage;
  private final boolean takesSamples;

  /**
   * The matches of each n-gram, and the tally of each label, in the order of their first matches.
   */
  private Map<Integer, long[]> ngrams = new LinkedHashMap<>();

  private Map<Integer, Tally> tallies = new LinkedHashMap<>();

  /** The words of the lists that lie in an n-gram which the open record has. */
  private final boolean[] covered;

  private @Nullable FilePart part;
  private long earlierMembers;
  private Extents.@Nullable Extent extent;
  private ScoredRecord.@Nullable Evidence evidence;

  public RecordScorer(Patterns patterns, Request request) {
    this.labels = patterns.labels();
    this.places = patterns.places();
    this.covered = new boolean[places.allWords()];
    this.minCoverage = request.options().find(ScanOptions.MIN_COVERAGE).orElse(0.0);
    this.takesSamples = request.forReport();
  }

  /**
   * Whether a match lies in the record that is being scored. A member's name is not enough to tell,
   * because an archive may have two members of one name.
   */
  public boolean isInOpenRecord(Location match) {
    return part != null
        && part.record() == match.record
        && earlierMembers == match.earlierMembers
        && part.member().equals(match.member);
  }

  /** Adds a match to the open record, or opens its record if there is none. */
  public void add(MatchCursor match) {
    Location at = match.location();
    if (part == null) {
      part = FilePart.of(at);
      earlierMembers = at.earlierMembers;
      extent = match.extents().current();
    }
    boolean isNew = ngrams.computeIfAbsent(match.pattern(), unused -> new long[1])[0]++ == 0;
    if (isNew && cover(match.pattern()) && evidence == null) {
      evidence =
          new ScoredRecord.Evidence(at.offsetInTask(), takesSamples ? Sample.of(match) : null);
    }
  }

  /** Whether the open record has a pair that counts. Later matches cannot change that. */
  public boolean counts() {
    return evidence != null;
  }

  /** Closes the open record, if there is one. */
  public Optional<ScoredRecord> close() {
    if (part == null || extent == null) {
      return Optional.empty();
    }
    List<ScoredRecord.Ngram> found = new ArrayList<>();
    ngrams.forEach((pattern, matches) -> found.add(closeNgram(pattern, matches[0])));
    List<ScoredRecord.Pair> pairs = new ArrayList<>();
    tallies.forEach(
        (label, tally) ->
            pairs.add(
                new ScoredRecord.Pair(
                    label,
                    tally.matches,
                    tally.ngrams,
                    places.ngramsOf(label),
                    coverageOf(label),
                    reaches(label))));
    ScoredRecord scored = new ScoredRecord(part, extent, found, pairs, evidence);

    // Clearing a map would cost as much as the largest record did, for every later one.
    ngrams = new LinkedHashMap<>();
    tallies = new LinkedHashMap<>();
    part = null;
    evidence = null;
    return Optional.of(scored);
  }

  /** Takes an n-gram that is new to the record, and says whether one of its pairs now counts. */
  private boolean cover(int pattern) {
    for (int which = 0; which < labels.countOf(pattern); which++) {
      tallyOf(labels.of(pattern, which)).ngrams++;
    }
    boolean counts = false;
    for (int place = places.firstPlaceOf(pattern);
        place < places.firstPlaceOf(pattern + 1);
        place++) {
      Tally tally = tallyOf(places.labelAt(place));
      for (int word = places.firstWordAt(place); word < places.endWordAt(place); word++) {
        tally.words += covered[word] ? 0 : 1;
        covered[word] = true;
      }
      counts |= reaches(places.labelAt(place));
    }
    return counts;
  }

  /** Adds an n-gram's matches to its labels, and forgets the words that it covers. */
  private ScoredRecord.Ngram closeNgram(int pattern, long matches) {
    for (int place = places.firstPlaceOf(pattern);
        place < places.firstPlaceOf(pattern + 1);
        place++) {
      Arrays.fill(covered, places.firstWordAt(place), places.endWordAt(place), false);
    }
    boolean counts = false;
    for (int which = 0; which < labels.countOf(pattern); which++) {
      tallyOf(labels.of(pattern, which)).matches += matches;
      counts |= reaches(labels.of(pattern, which));
    }
    return new ScoredRecord.Ngram(pattern, matches, counts);
  }

  private Tally tallyOf(int label) {
    return tallies.computeIfAbsent(label, unused -> new Tally());
  }

  private double coverageOf(int label) {
    return (double) tallyOf(label).words / places.wordsOf(label);
  }

  private boolean reaches(int label) {
    return coverageOf(label) >= minCoverage;
  }
}
