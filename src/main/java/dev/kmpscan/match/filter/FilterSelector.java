package dev.kmpscan.match.filter;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Picks the filter for each stripe: the cheapest one that is not resting. A filter that cost more
 * than the next choice would have is sent to rest, for longer the more it lost. Above the last
 * filter stands the bare automaton.
 */
public final class FilterSelector {
  /** The automaton's name, and its rough cycles per unfiltered byte and per candidate. */
  public record Costs(String name, double perByte, double perCandidate) {}

  /** A rest outweighs the loss by this much, so hostile text wastes a few percent at most. */
  private static final int REST_PER_LOSS = 32;

  /** Rests double while a filter keeps losing, up to this: the text may change its nature. */
  private static final long LONGEST_REST = 16 << 20;

  /** The cycles by which a match costs more through a filter than without one. */
  private static final int MATCH_PREMIUM = 8;

  private final Choice[] choices;
  private final Costs costs;
  private long position;
  private long unfiltered;
  private int chosen;

  public FilterSelector(List<Filter> filters, Costs costs) {
    this.choices =
        filters.stream()
            .filter(filter -> filter.cost() < costs.perByte())
            .sorted(Comparator.comparingDouble(Filter::cost))
            .map(Choice::new)
            .toArray(Choice[]::new);
    this.costs = costs;
  }

  /** The filter for the stripe at {@code from}, or null if all of them stand down. */
  public @Nullable Filter choose(byte[] text, int from, int to) {
    for (chosen = 0; chosen < choices.length; chosen++) {
      Choice choice = choices[chosen];
      if (position >= choice.backAt) {
        if (choice.stale) {
          choice.filter.adapt(text, from, to);
          choice.stale = false;
        }
        return choice.filter;
      }
    }
    return null;
  }

  /** The bytes until a filter is back, and at least a stripe. */
  public int unfilteredRun() {
    long run = LONGEST_REST;
    for (Choice choice : choices) {
      run = Math.min(run, choice.backAt - position);
    }
    return (int) Math.max(run, Filter.STRIPE);
  }

  public void passedUnfiltered(int bytes) {
    position += bytes;
    unfiltered += bytes;
  }

  public void passedFiltered(int bytes, int candidates, int confirmed) {
    Choice choice = choices[chosen];
    position += bytes;
    choice.covered += bytes;
    // Judged as a whole stripe, so that a few candidates in a tiny file decide nothing.
    double own =
        choice.filter.cost() * Filter.STRIPE
            + choice.filter.lastExtraCost()
            + (candidates - confirmed) * costs.perCandidate();
    // No filter could have spared the real matches, so only their premium counts.
    double loss = own + confirmed * MATCH_PREMIUM - costs.perByte() * Filter.STRIPE;
    if (chosen + 1 < choices.length) {
      loss = Math.max(loss, own - choices[chosen + 1].filter.cost() * Filter.STRIPE);
    }
    if (loss > 0) {
      long earned = (long) (REST_PER_LOSS * loss / costs.perByte());
      choice.rest = Math.min(LONGEST_REST, Math.max(earned, 2 * choice.rest));
      choice.backAt = position + choice.rest;
      // Tuning costs about as much as filtering a few stripes.
      choice.stale = choice.rest >= 16 * Filter.STRIPE;
    } else {
      choice.rest -= choice.rest / 4;
    }
  }

  public void drainUsage(Map<String, Long> bytesByFilter) {
    for (Choice choice : choices) {
      if (choice.covered > 0) {
        bytesByFilter.merge(choice.filter.name(), choice.covered, Long::sum);
        choice.covered = 0;
      }
    }
    if (unfiltered > 0) {
      bytesByFilter.merge(costs.name(), unfiltered, Long::sum);
      unfiltered = 0;
    }
  }

  private static final class Choice {
    final Filter filter;
    long rest;
    long backAt;
    long covered;
    boolean stale = true;

    Choice(Filter filter) {
      this.filter = filter;
    }
  }
}
