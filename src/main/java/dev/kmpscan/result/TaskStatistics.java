package dev.kmpscan.result;

import dev.kmpscan.input.Location;
import dev.kmpscan.scan.MatchCursor;
import dev.kmpscan.text.Ellipsis;
import java.io.Serializable;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** For a report: where some of a task's matches lie, and a few of them with their context. */
public final class TaskStatistics implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int SAMPLES_PER_SPLIT = 4;
  private static final int LONGEST_NAME = 200;

  /** Whether it is of a split that continues a file, which a fault may void. */
  final boolean continues;

  /** By content bytes from the start of the partition. */
  final Histogram density = new Histogram();

  final TopParts parts = new TopParts();
  final ArrayList<Sample> samples = new ArrayList<>();
  private final int mostSamples;

  private int samplesOfSplit;

  /** Where the last sample ends, and in which part. */
  private long sampledUpTo;

  private @Nullable FilePart sampledPart;

  public TaskStatistics(boolean continues, int mostSamples) {
    this.continues = continues;
    this.mostSamples = mostSamples;
  }

  /** {@code ordinal} counts the matches of the split from 1. */
  public void add(MatchCursor match, RowBlock.Place place, long ordinal) {
    Location at = match.location();
    density.add(Math.max(0, place.shift() + at.earlierMembers + at.offset), 1);
    String id = at.id == null ? null : Ellipsis.head(at.id, LONGEST_NAME);
    FilePart part =
        new FilePart(place.path(), Ellipsis.tail(at.member, LONGEST_NAME), at.record, id);
    parts.add(part, 1);
    samplesOfSplit = ordinal == 1 ? 0 : samplesOfSplit;
    // A copied sentence is many n-grams, of which one shows enough.
    if (samplesOfSplit < SAMPLES_PER_SPLIT
        && samples.size() < mostSamples
        && (at.offset >= sampledUpTo || !part.equals(sampledPart))) {
      samples.add(Sample.of(part, match));
      samplesOfSplit++;
      sampledUpTo = at.offset + at.length;
      sampledPart = part;
    }
  }
}
