package dev.kmpscan.result;

import dev.kmpscan.scan.MatchCursor;
import java.io.Serializable;
import java.util.ArrayList;

/** For a report: where some of a task's matches lie, and a few of them with their context. */
public final class TaskStatistics implements Serializable {
  private static final long serialVersionUID = 1;

  static final int CONTEXT = 40;
  private static final int LONGEST_TEXT = 120;
  private static final int SAMPLES_PER_SPLIT = 3;

  /** A match and its context, cut to a bounded length. */
  public record Sample(String path, long offset, String before, String match, String after)
      implements Serializable {
    Sample movedBy(long bytes) {
      return new Sample(path, offset + bytes, before, match, after);
    }
  }

  /** Whether it is of a split that continues a file, which a fault may void. */
  final boolean continues;

  /** By content bytes from the start of the partition. */
  final Histogram density = new Histogram();

  final ArrayList<Sample> samples = new ArrayList<>();
  private final int mostSamples;

  public TaskStatistics(boolean continues, int mostSamples) {
    this.continues = continues;
    this.mostSamples = mostSamples;
  }

  /** {@code ordinal} counts the matches of the split from 1. */
  public void add(MatchCursor match, MatchBlock.Place place, long ordinal) {
    density.add(
        Math.max(0, place.shift() + match.location().earlierMembers + match.location().offset), 1);
    if (ordinal <= SAMPLES_PER_SPLIT && samples.size() < mostSamples) {
      String member = match.location().member;
      String before = match.before();
      int extra = before.codePointCount(0, before.length()) - CONTEXT;
      samples.add(
          new Sample(
              member.isEmpty() ? place.path() : place.path() + "!/" + shorten(member, LONGEST_TEXT),
              match.location().offset,
              before.substring(before.offsetByCodePoints(0, Math.max(0, extra))),
              shorten(match.match(), LONGEST_TEXT),
              shorten(match.after(), CONTEXT)));
    }
  }

  /** At most {@code characters} of a text, and an ellipsis if there are more. */
  public static String shorten(String text, int characters) {
    return text.codePointCount(0, text.length()) <= characters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, characters)) + "…";
  }
}
