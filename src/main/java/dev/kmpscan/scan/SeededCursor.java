package dev.kmpscan.scan;

import dev.kmpscan.scan.buffer.SlidingBuffer;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Finds matches by verifying the hits of their seeds, which are keys that lie inside them. Seeds
 * are at different offsets in their matches, so a priority queue puts the matches in order.
 */
abstract class SeededCursor extends KeyCursor {
  final KeyCursor seeds;

  /** The most bytes by which a match starts before its seed. */
  private final int largestOffset;

  private final Queue<Found> waiting = new PriorityQueue<>();

  /** The first start that is searched. */
  int from;

  private int to;

  SeededCursor(KeyCursor seeds, int largestOffset) {
    super(seeds.view);
    this.seeds = seeds;
    this.largestOffset = largestOffset;
  }

  /**
   * The match that holds the current seed, or null if there is none that this search {@link #owns}.
   */
  abstract @Nullable Found verifySeed();

  /** Sets the pattern of the current match, from its {@link Found#index}. */
  abstract void identify(int index);

  final boolean owns(int matchStart) {
    return matchStart >= from && matchStart < to;
  }

  @Override
  void search(SlidingBuffer buffer, int first, int last) {
    from = first;
    to = last;
    waiting.clear();
    seeds.search(buffer, from, Math.min(buffer.limit(), to + largestOffset));
    advance();
  }

  @Override
  final void advance() {
    while (seeds.hasMatch()
        && (waiting.isEmpty() || seeds.start - largestOffset <= waiting.element().start())) {
      Found match = verifySeed();
      if (match != null) {
        waiting.add(match);
      }
      seeds.advance();
    }
    Found next = waiting.poll();
    if (next == null) {
      clear();
    } else {
      start = next.start();
      end = next.end();
      identify(next.index());
    }
  }

  @Override
  final void drainUsage(Map<String, Long> bytesByFilter) {
    seeds.drainUsage(bytesByFilter);
  }
}
