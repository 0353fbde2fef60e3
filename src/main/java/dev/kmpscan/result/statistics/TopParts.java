package dev.kmpscan.result.statistics;

import dev.kmpscan.result.PartCount;
import dev.kmpscan.result.SplitStart;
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

  private final ArrayList<PartCount> kept = new ArrayList<>();
  private long dropped;

  void add(PartCount next) {
    int last = kept.size() - 1;
    if (last >= 0 && kept.get(last).part().isSameAs(next.part())) {
      kept.set(last, kept.get(last).plus(next));
      return;
    }
    kept.add(next);
    if (kept.size() > RunStatistics.TOP + 2) {
      dropSmallest();
    }
  }

  void add(TopParts later, SplitStart start) {
    later.kept.forEach(count -> add(count.after(start)));
    dropped += later.dropped;
  }

  /** How many parts have a match. */
  public long matched() {
    return kept.size() + dropped;
  }

  /** The largest first, and equal ones in the order of the corpus. */
  public List<PartCount> top() {
    return kept.stream()
        .sorted(Comparator.comparingLong(count -> -count.matches()))
        .limit(RunStatistics.TOP)
        .toList();
  }

  private void dropSmallest() {
    int smallest = 1;
    for (int i = 2; i < kept.size() - 1; i++) {
      smallest = kept.get(i).matches() <= kept.get(smallest).matches() ? i : smallest;
    }
    kept.remove(smallest);
    dropped++;
  }
}
