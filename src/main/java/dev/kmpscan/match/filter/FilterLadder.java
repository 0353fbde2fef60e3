package dev.kmpscan.match.filter;

import dev.kmpscan.match.Searcher;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Picks the filter for each stripe: the cheapest one that is not resting. A filter that cost more
 * than the next rung would have is sent to rest, for longer the more it lost. Above the last filter
 * stands the bare automaton.
 */
public final class FilterLadder {
  /** The automaton's name, and its rough cycles per unfiltered byte and per candidate. */
  public record Costs(String name, double perByte, double perCandidate) {}

  /** A rest outweighs the loss by this much, so hostile text wastes a few percent at most. */
  private static final int REST_PER_LOSS = 32;

  /** Rests double while a filter keeps losing, up to this: the text may change its nature. */
  private static final long LONGEST_REST = 16 << 20;

  /** The cycles by which a match costs more through a filter than without one. */
  private static final int MATCH_PREMIUM = 8;

  private final Rung[] rungs;
  private final Costs costs;
  private long position;
  private long unfiltered;
  private int chosen;

  public FilterLadder(List<Filter> filters, Costs costs) {
    this.rungs =
        filters.stream()
            .filter(filter -> filter.cost() < costs.perByte())
            .sorted(Comparator.comparingDouble(Filter::cost))
            .map(Rung::new)
            .toArray(Rung[]::new);
    this.costs = costs;
  }

  /** The filter for the stripe at {@code from}, or null if all of them stand down. */
  public @Nullable Filter choose(byte[] text, int from, int to) {
    for (chosen = 0; chosen < rungs.length; chosen++) {
      Rung rung = rungs[chosen];
      if (position >= rung.backAt) {
        if (rung.stale) {
          rung.filter.adapt(text, from, to);
          rung.stale = false;
        }
        return rung.filter;
      }
    }
    return null;
  }

  /** The bytes until a filter is back, and at least a stripe. */
  public int unfilteredRun() {
    long run = LONGEST_REST;
    for (Rung rung : rungs) {
      run = Math.min(run, rung.backAt - position);
    }
    return (int) Math.max(run, Searcher.STRIPE);
  }

  public void passedUnfiltered(int bytes) {
    position += bytes;
    unfiltered += bytes;
  }

  public void passedFiltered(int bytes, int candidates, int confirmed) {
    Rung rung = rungs[chosen];
    position += bytes;
    rung.covered += bytes;
    // Judged as a whole stripe, so that a few candidates in a tiny file decide nothing.
    double own =
        rung.filter.cost() * Searcher.STRIPE
            + rung.filter.lastExtraCost()
            + (candidates - confirmed) * costs.perCandidate();
    // No filter could have spared the real matches, so only their premium counts.
    double loss = own + confirmed * MATCH_PREMIUM - costs.perByte() * Searcher.STRIPE;
    if (chosen + 1 < rungs.length) {
      loss = Math.max(loss, own - rungs[chosen + 1].filter.cost() * Searcher.STRIPE);
    }
    if (loss > 0) {
      long earned = (long) (REST_PER_LOSS * loss / costs.perByte());
      rung.rest = Math.min(LONGEST_REST, Math.max(earned, 2 * rung.rest));
      rung.backAt = position + rung.rest;
      // Tuning costs about as much as filtering a few stripes.
      rung.stale = rung.rest >= 16 * Searcher.STRIPE;
    } else {
      rung.rest -= rung.rest / 4;
    }
  }

  public void drainUsage(Map<String, Long> bytesByFilter) {
    for (Rung rung : rungs) {
      if (rung.covered > 0) {
        bytesByFilter.merge(rung.filter.name(), rung.covered, Long::sum);
        rung.covered = 0;
      }
    }
    if (unfiltered > 0) {
      bytesByFilter.merge(costs.name(), unfiltered, Long::sum);
      unfiltered = 0;
    }
  }

  private static final class Rung {
    final Filter filter;
    long rest;
    long backAt;
    long covered;
    boolean stale = true;

    Rung(Filter filter) {
      this.filter = filter;
    }
  }
}
