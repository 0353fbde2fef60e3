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
import org.jspecify.annotations.Nullable;

/**
 * Finds domains, URLs, digests and other text by their keys, and keeps those that stand alone. A
 * URL starts at its scheme, which comes before its key.
 */
final class IndicatorCursor extends SeededCursor {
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
  private final Edges edges;

  /** Caches the bytes of a URL's path in this text's encoding, by the URL's pattern id. */
  private final Map<Integer, List<byte[]>> paths = new HashMap<>();

  private byte[] bytes = {};

  private IndicatorCursor(IndicatorKeys indicators, KeyCursor keys) {
    super(keys, SCHEME_BYTES);
    this.indicators = indicators;
    this.edges = new Edges(view);
  }

  @Override
  void search(SlidingBuffer buffer, int first, int last) {
    bytes = buffer.bytes();
    super.search(buffer, first, last);
  }

  @Override
  @Nullable Found verifySeed() {
    Kind kind = indicators.kindOf(seeds.pattern);
    if (!edges.canEnd(kind, seeds.end) || !edges.canStart(kind, seeds.start)) {
      return null;
    }
    int at = kind == Kind.URL ? edges.startOfUrl(seeds.start) : seeds.start;
    return owns(at) && (kind != Kind.URL || endsInPath())
        ? new Found(at, seeds.end, seeds.pattern)
        : null;
  }

  @Override
  void identify(int index) {
    pattern = index;
  }

  /** A URL's key is found whatever its case, so this checks the case of its path. */
  private boolean endsInPath() {
    for (byte[] path :
        paths.computeIfAbsent(seeds.pattern, url -> indicators.pathsOf(url, view.encoding()))) {
      int at = Math.max(seeds.start, seeds.end - path.length);
      if (Arrays.equals(bytes, at, seeds.end, path, 0, path.length)) {
        return true;
      }
    }
    return false;
  }
}
