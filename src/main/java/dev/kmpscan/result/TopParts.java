package dev.kmpscan.result;

import dev.kmpscan.result.PartitionStart.InFile;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The records or members with the most matches, counted exactly in bounded room. Matches come in
 * order, so only the first and the last part can have more of them in another task. Those two are
 * always kept, and of the others the largest.
 */
public final class TopParts implements Serializable {
  private static final long serialVersionUID = 1;

  /** A part and its matches. */
  public record Tally(FilePart part, long matches) implements Serializable {}

  private final ArrayList<Tally> kept = new ArrayList<>();
  private long dropped;

  void add(FilePart part, long matches) {
    int last = kept.size() - 1;
    if (last >= 0 && kept.get(last).part.equals(part)) {
      kept.set(last, new Tally(part, kept.get(last).matches + matches));
      return;
    }
    kept.add(new Tally(part, matches));
    if (kept.size() > RunStatistics.TOP + 2) {
      dropSmallest();
    }
  }

  void add(TopParts later, InFile before) {
    later.kept.forEach(tally -> add(tally.part.movedBy(before), tally.matches));
    dropped += later.dropped;
  }

  /** How many parts have a match. */
  public long matched() {
    return kept.size() + dropped;
  }

  /** The largest first, and equal ones in the order of the corpus. */
  public List<Tally> top() {
    return kept.stream()
        .sorted(Comparator.comparingLong(tally -> -tally.matches))
        .limit(RunStatistics.TOP)
        .toList();
  }

  private void dropSmallest() {
    int smallest = 1;
    for (int i = 2; i < kept.size() - 1; i++) {
      smallest = kept.get(i).matches <= kept.get(smallest).matches ? i : smallest;
    }
    kept.remove(smallest);
    dropped++;
  }
}
