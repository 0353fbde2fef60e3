package dev.kmpscan.scan;

import dev.kmpscan.pattern.Motifs;
import dev.kmpscan.scan.buffer.Rewriter;
import dev.kmpscan.scan.buffer.SlidingBuffer;
import dev.kmpscan.text.TextView;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Finds the matches of {@link Motifs} by verifying the hits of their seeds. Seeds are at different
 * offsets in their motifs, so a priority queue puts the matches in order.
 */
final class MotifCursor extends KeyCursor {
  /** For {@code --iupac}. */
  record Plan(Motifs motifs, boolean ignoreCase) implements KeyPlan {
    @Override
    public int longestMatch() {
      return motifs.longest();
    }

    @Override
    public boolean readsCharacters() {
      return false;
    }

    @Override
    public List<KeyCursor> open(TextView view) {
      return List.of(new MotifCursor(this, view));
    }
  }

  private final Motifs motifs;
  private final int largestOffset;
  private final Bases bases;
  private final HitCursor seeds;
  private final Queue<Found> waiting = new PriorityQueue<>();
  private int from;
  private int to;
  private int strand;

  private MotifCursor(Plan plan, TextView view) {
    super(view);
    motifs = plan.motifs();
    largestOffset = motifs.largestSeedOffset();
    bases = new Bases(plan.ignoreCase());
    seeds = new HitCursor(motifs.seeds(), view, true, bases);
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
  void advance() {
    for (;
        seeds.hasMatch()
            && (waiting.isEmpty() || seeds.start - largestOffset <= waiting.element().start());
        seeds.advance()) {
      int motif = seeds.pattern;
      int at = seeds.start - motifs.seedOffset(motif);
      int length = motifs.length(motif);
      boolean owned = at >= from && at < to && at - from + length <= bases.length();
      if (owned
          && (seeds.end - seeds.start == length
              || motifs.matches(motif, bases.bytes(), at - from))) {
        waiting.add(new Found(at, at + length, motif));
      }
    }
    Found next = waiting.poll();
    if (next == null) {
      clear();
    } else {
      start = next.start();
      end = next.end();
      pattern = motifs.patternOf(next.index());
      strand = motifs.strandOf(next.index());
    }
  }

  @Override
  int spelling() {
    return strand;
  }

  @Override
  void drainUsage(Map<String, Long> bytesByFilter) {
    seeds.drainUsage(bytesByFilter);
  }

  /** The sequence with T for U, and in capitals if case is ignored. */
  private static final class Bases extends Rewriter {
    private final byte[] table = new byte[256];
    private int origin;

    Bases(boolean ignoreCase) {
      for (int value = 0; value < table.length; value++) {
        int base = ignoreCase && value >= 'a' && value <= 'z' ? value - 'a' + 'A' : value;
        table[value] = (byte) (base == 'U' || base == 'u' ? base - 'U' + 'T' : base);
      }
    }

    @Override
    public void rewrite(SlidingBuffer buffer, TextView view, int from) {
      byte[] original = buffer.bytes();
      origin = from;
      length = buffer.limit() - from;
      if (bytes.length < original.length) {
        bytes = new byte[original.length];
      }
      for (int i = 0; i < length; i++) {
        bytes[i] = table[original[from + i] & 0xff];
      }
    }

    @Override
    public int lengthBefore(int index) {
      return index - origin;
    }

    @Override
    public int start(int index) {
      return origin + index;
    }

    @Override
    public int end(int index) {
      return origin + index;
    }
  }
}
