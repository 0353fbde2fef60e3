package dev.kmpscan.match.filter;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Picks the filter for each stripe, or none: whichever is expected to cost least. A filter is
 * expected to cost what it lately did. Once that is forgotten it is hoped to let nothing through,
 * and so gets another trial. The more it lost, the longer that takes.
 */
public final class FilterSelector {
  /** The automaton's name, and its rough cycles per unfiltered byte and per candidate. */
  public record Costs(String name, double perByte, double perCandidate) {}

  /** A loss is remembered for so many times its worth, so hostile text wastes a few percent. */
  private static final int MEMORY_PER_LOSS = 32;

  private static final long SHORTEST_MEMORY = 4 * Filter.STRIPE;

  /** Memory doubles while a filter keeps losing, up to this: the text may change its nature. */
  private static final long LONGEST_MEMORY = 16 << 20;

  /** The cycles by which a match costs more through a filter than without one. */
  private static final int MATCH_PREMIUM = 8;

  /** A filter is tuned anew after it has wasted some twenty times the cycles that tuning takes. */
  private static final double WASTE_PER_TUNING = 400_000;

  /** It is also tuned anew after a loss that is remembered this long. */
  private static final long MEMORY_PER_TUNING = 32 * Filter.STRIPE;

  private final Choice[] choices;
  private final Costs costs;
  private @Nullable Choice chosen;
  private TextSample sample = new TextSample();
  private long position;
  private long unfiltered;

  /** The trial under way. Short texts add up to a stripe before it is judged. */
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

  /** The filter for the stripe at {@code from}, or null if all of them stand down. */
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

  /** The bytes until a filter gets another trial, and at least a stripe. */
  public int unfilteredRun() {
    long run = LONGEST_MEMORY;
    for (Choice choice : choices) {
      run = Math.min(run, choice.forgottenAt - position);
    }
    return (int) Math.max(run, Filter.STRIPE);
  }

  /** Accounts for what {@link #choose} was last asked about. */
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
    // No filter could have spared the real matches, so only their premium counts.
    trialCycles += choice.filter.lastExtraCost() + waste + confirmed * MATCH_PREMIUM;
    trialBytes += bytes;
    if (trialBytes >= Filter.STRIPE) {
      judge(choice, choice.hoped + trialCycles / trialBytes);
      trialBytes = 0;
      trialCycles = 0;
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

  private void judge(Choice choice, double cost) {
    // A running mean, so that one odd stripe unseats no filter that has been doing well.
    choice.observed = position < choice.forgottenAt ? (3 * choice.observed + cost) / 4 : cost;
    double loss = (choice.observed - expected(cheapestBut(choice))) * trialBytes;
    if (loss > 0) {
      long earned = (long) (MEMORY_PER_LOSS * loss / costs.perByte());
      choice.memory = Math.min(LONGEST_MEMORY, Math.max(earned, 2 * choice.memory));
      choice.wasted += choice.memory >= MEMORY_PER_TUNING ? WASTE_PER_TUNING : 0;
    } else {
      choice.memory = Math.max(SHORTEST_MEMORY, choice.memory - choice.memory / 4);
    }
    choice.forgottenAt = position + choice.memory;
  }

  /** Here and below, null stands for the bare automaton. */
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
    return position < choice.forgottenAt ? choice.observed : choice.hoped;
  }

  private static final class Choice {
    final Filter filter;

    /** Cycles per byte: at best, and lately. */
    final double hoped;

    double observed;
    long memory = SHORTEST_MEMORY;
    long forgottenAt;
    long covered;

    /** Cycles spent on false candidates since it was tuned. It starts out due. */
    double wasted = WASTE_PER_TUNING;

    Choice(Filter filter) {
      this.filter = filter;
      this.hoped = filter.cost();
    }
  }
}
