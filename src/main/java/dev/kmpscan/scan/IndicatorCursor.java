package dev.kmpscan.scan;

import dev.kmpscan.indicator.Edges;
import dev.kmpscan.indicator.Indicator.Kind;
import dev.kmpscan.pattern.IndicatorKeys;
import dev.kmpscan.scan.buffer.SlidingBuffer;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.TextView;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Finds domains, URLs, digests and other text by their keys, and keeps those that stand alone. A
 * URL starts at its scheme, which comes before its key, so a priority queue puts the matches in
 * order.
 */
final class IndicatorCursor extends KeyCursor {
  private static final int SCHEME_BYTES = Edges.LONGEST_SCHEME * Encoding.LONGEST_CHARACTER;

  record Plan(IndicatorKeys indicators, KeyPlan keys) implements KeyPlan {
    @Override
    public int longestMatch() {
      return SCHEME_BYTES + keys.longestMatch();
    }

    @Override
    public boolean readsCharacters() {
      return true;
    }

    /** A key that is met again in the next buffer must be seen there with its whole scheme. */
    @Override
    public int context() {
      return Edges.LONGEST_SCHEME + Edges.CONTEXT;
    }

    @Override
    public List<KeyCursor> open(TextView view) {
      return keys.open(view).stream()
          .<KeyCursor>map(cursor -> new IndicatorCursor(indicators, cursor))
          .toList();
    }
  }

  private final IndicatorKeys indicators;
  private final KeyCursor keys;
  private final Edges edges;
  private final Queue<Found> waiting = new PriorityQueue<>();

  /** The spellings of each URL's path in the text's encoding, once its key has been found. */
  private final Map<Integer, List<byte[]>> paths = new HashMap<>();

  private byte[] bytes = {};
  private int from;
  private int to;

  private IndicatorCursor(IndicatorKeys indicators, KeyCursor keys) {
    super(keys.view);
    this.indicators = indicators;
    this.keys = keys;
    this.edges = new Edges(view);
  }

  @Override
  void search(SlidingBuffer buffer, int first, int last) {
    bytes = buffer.bytes();
    from = first;
    to = last;
    waiting.clear();
    keys.search(buffer, from, Math.min(buffer.limit(), to + SCHEME_BYTES));
    advance();
  }

  @Override
  void advance() {
    while (keys.hasMatch()
        && (waiting.isEmpty() || keys.start - SCHEME_BYTES <= waiting.element().start())) {
      Kind kind = indicators.kindOf(keys.pattern);
      if (edges.canEnd(kind, keys.end) && edges.canStart(kind, keys.start)) {
        int at = kind == Kind.URL ? edges.startOfUrl(keys.start) : keys.start;
        if (at >= from && at < to && (kind != Kind.URL || endsInPath())) {
          waiting.add(new Found(at, keys.end, keys.pattern));
        }
      }
      keys.advance();
    }
    Found next = waiting.poll();
    if (next == null) {
      clear();
    } else {
      start = next.start();
      end = next.end();
      pattern = next.index();
    }
  }

  @Override
  void drainUsage(Map<String, Long> bytesByFilter) {
    keys.drainUsage(bytesByFilter);
  }

  /** The key was found in any case, but that of a path matters. */
  private boolean endsInPath() {
    for (byte[] path :
        paths.computeIfAbsent(keys.pattern, url -> indicators.pathsOf(url, view.encoding()))) {
      int at = Math.max(keys.start, keys.end - path.length);
      if (Arrays.equals(bytes, at, keys.end, path, 0, path.length)) {
        return true;
      }
    }
    return false;
  }
}
