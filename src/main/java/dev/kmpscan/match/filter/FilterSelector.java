package dev.kmpscan.match.filter;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Chooses for each stripe the prefilter with the lowest expected cost, or none if the automaton
 * alone is cheaper. A filter's expected cost is its recently observed cost. After some amount of
 * text, the filter's retry delay, that observation expires. The filter is then assumed to have no
 * false positives, so it gets another trial. The more cycles it lost against the best alternative,
 * the longer its delay is.
 */
public final class FilterSelector {
  /** The automaton's name, and its rough cycles per unfiltered byte and per candidate. */
  public record Costs(String name, double perByte, double perCandidate) {}

  /**
   * A filter that lost waits until the automaton has done this many times the lost work, so that
   * repeated trials waste only a few percent even on the worst text.
   */
  private static final int DELAY_PER_LOSS = 32;

  private static final long SHORTEST_DELAY = 4 * Filter.STRIPE;

  /**
   * The retry delay doubles while a filter keeps losing, up to this many bytes of text. The limit
   * is needed because the text may change.
   */
  private static final long LONGEST_DELAY = 16 << 20;

  /** The cycles by which a match costs more through a filter than without one. */
  private static final int MATCH_PREMIUM = 8;

  /** A filter is tuned anew after it has wasted some twenty times the cycles that tuning takes. */
  private static final double WASTE_PER_TUNING = 400_000;

  /** It is also tuned anew after a loss that earned it a retry delay this long. */
  private static final long DELAY_PER_TUNING = 32 * Filter.STRIPE;

  private final Choice[] choices;
  private final Costs costs;
  private @Nullable Choice chosen;
  private TextSample sample = new TextSample();
  private long position;
  private long unfiltered;

  /**
   * The bytes of the current trial. Short texts are added up to a full stripe before the filter is
   * judged.
   */
  private int trialBytes;

  private double trialCycles;

  public FilterSelector(List<Filter> filters, Costs costs) {
    this.choices =
        filters.stream()
            .filter(filter -> filter.cost() < costs.perByte())
            .map(Choice::new)
            .toArray(Choice[]::new);
    this.costs = costs;
  }

  /**
   * Returns the filter for the stripe at {@code from}, or null if the automaton should run without
   * one.
   */
  public @Nullable Filter choose(byte[] text, int from, int to) {
    if (trialBytes == 0) {
      chosen = cheapestBut(null);
    }
    if (chosen == null) {
      return null;
    }
    if (chosen.wasted >= WASTE_PER_TUNING) {
      sample.add(text, from, to);
      if (sample.isFull()) {
        chosen.filter.adapt(sample);
        chosen.wasted = 0;
        sample = new TextSample();
      }
    }
    return chosen.filter;
  }

  /**
   * Returns how many bytes to search without a filter before one is due for another trial. It is at
   * least a stripe.
   */
  public int unfilteredRun() {
    long run = LONGEST_DELAY;
    for (Choice choice : choices) {
      run = Math.min(run, choice.retryAt - position);
    }
    return (int) Math.max(run, Filter.STRIPE);
  }

  /** Records the outcome for the text that was last given to {@link #choose}. */
  public void passed(int bytes, int candidates, int confirmed) {
    position += bytes;
    Choice choice = chosen;
    if (choice == null) {
      unfiltered += bytes;
      return;
    }
    double waste = (candidates - confirmed) * costs.perCandidate();
    choice.covered += bytes;
    choice.wasted += waste;
    // Every filter has to pass the real matches, so they count only with their extra cost.
    trialCycles += choice.filter.lastExtraCost() + waste + confirmed * MATCH_PREMIUM;
    trialBytes += bytes;
    if (trialBytes >= Filter.STRIPE) {
      judge(choice, choice.bestCase + trialCycles / trialBytes);
      trialBytes = 0;
      trialCycles = 0;
    }
  }

  public void drainUsage(Map<String, Long> bytesByFilter) {
    for (Choice choice : choices) {
      if (choice.covered > 0) {
        choice.filter.drainUsage(choice.covered, bytesByFilter);
        choice.covered = 0;
      }
    }
    if (unfiltered > 0) {
      bytesByFilter.merge(costs.name(), unfiltered, Long::sum);
      unfiltered = 0;
    }
  }

  private void judge(Choice choice, double cost) {
    // This is a running mean, so that one unusual stripe does not displace a filter that has been
    // doing well.
    choice.observed = position < choice.retryAt ? (3 * choice.observed + cost) / 4 : cost;
    double loss = (choice.observed - expected(cheapestBut(choice))) * trialBytes;
    if (loss > 0) {
      long earned = (long) (DELAY_PER_LOSS * loss / costs.perByte());
      choice.retryDelay = Math.min(LONGEST_DELAY, Math.max(earned, 2 * choice.retryDelay));
      choice.wasted += choice.retryDelay >= DELAY_PER_TUNING ? WASTE_PER_TUNING : 0;
    } else {
      choice.retryDelay = Math.max(SHORTEST_DELAY, choice.retryDelay - choice.retryDelay / 4);
    }
    choice.retryAt = position + choice.retryDelay;
  }

  /** Here and in {@link #expected}, null stands for the automaton without a filter. */
  private @Nullable Choice cheapestBut(@Nullable Choice excluded) {
    Choice cheapest = null;
    for (Choice choice : choices) {
      if (!choice.equals(excluded) && expected(choice) < expected(cheapest)) {
        cheapest = choice;
      }
    }
    return cheapest;
  }

  private double expected(@Nullable Choice choice) {
    if (choice == null) {
      return costs.perByte();
    }
    return position < choice.retryAt ? choice.observed : choice.bestCase;
  }

  private static final class Choice {
    final Filter filter;

    /**
     * The cycles per byte with no false positives. {@link #observed} is the recent actual figure.
     */
    final double bestCase;

    double observed;
    long retryDelay = SHORTEST_DELAY;
    long retryAt;
    long covered;

    /**
     * The cycles spent on false positives since the filter was tuned. The initial value makes a new
     * filter due for tuning.
     */
    double wasted = WASTE_PER_TUNING;

    Choice(Filter filter) {
      this.filter = filter;
      this.bestCase = filter.cost();
    }
  }
}
