package dev.kmpscan.scan;

import dev.kmpscan.indicator.AddressFamily;
import dev.kmpscan.indicator.AddressParser;
import dev.kmpscan.indicator.AddressTable;
import dev.kmpscan.indicator.Edges;
import dev.kmpscan.indicator.Indicator.Kind;
import dev.kmpscan.scan.buffer.Rewriter;
import dev.kmpscan.scan.buffer.SlidingBuffer;
import dev.kmpscan.scan.buffer.Transcoder;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.TextView;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the listed addresses of one family. It searches for their separator, parses the address
 * that begins just before it, and looks that up. So the time for a byte of text is bounded,
 * whatever the list holds.
 */
final class AddressCursor extends KeyCursor {
  record Plan(AddressFamily family, AddressTable table) implements KeyPlan {
    @Override
    public int longestMatch() {
      return AddressParser.LONGEST * Encoding.LONGEST_CHARACTER;
    }

    @Override
    public boolean readsCharacters() {
      return true;
    }

    @Override
    public int context() {
      return Edges.CONTEXT;
    }

    @Override
    public List<KeyCursor> open(TextView view) {
      return List.of(new AddressCursor(this, view));
    }
  }

  private final AddressFamily family;
  private final AddressTable table;

  private final Edges edges;
  private final AddressParser text = new AddressParser();

  /** Null if the buffer's bytes below 0x80 are always ASCII, so that it can be parsed as it is. */
  private final @Nullable Rewriter transcoder;

  /** The starts that are searched, as indices in {@link #text}. */
  private int from;

  private int to;
  private byte[] bytes = {};
  private long bytesSearched;

  /** The index of the bytes that were looked at last. */
  private int window;

  /** A bit for each separator among those bytes that is still to be tried. */
  private long separators;

  /** The starts from this one up to the current separator are still to be tried. */
  private int nextStart;

  private int separator;

  /** The patterns of the current address that have not been given yet. */
  private final Queue<Integer> patterns = new PriorityQueue<>();

  private final IntConsumer addPattern = patterns::add;

  private AddressCursor(Plan plan, TextView view) {
    super(view);
    family = plan.family();
    table = plan.table();
    edges = new Edges(view);
    Encoding encoding = view.encoding();
    transcoder =
        encoding.extendsAscii() && encoding.synchronisesItself() ? null : new Transcoder(encoding);
  }

  @Override
  void search(SlidingBuffer buffer, int first, int last) {
    bytesSearched += last - first;
    bytes = buffer.bytes();
    int length = buffer.limit();
    from = first;
    to = last;
    if (transcoder != null) {
      transcoder.rewrite(buffer, view, view.back(first, Edges.CONTEXT));
      bytes = transcoder.bytes();
      length = transcoder.length();
      from = transcoder.lengthBefore(first);
      to = transcoder.lengthBefore(last);
    }
    text.over(bytes, length);
    window = from - AddressFamily.WINDOW;
    separators = 0;
    nextStart = separator + 1;
    patterns.clear();
    advance();
  }

  @Override
  void advance() {
    while (patterns.isEmpty()) {
      if (nextStart > separator && !nextSeparator()) {
        clear();
        return;
      }
      tryStart(nextStart++);
      // A later start has a digit before it, so it can match only after an escape such as %20.
      if (!mayFollowEscape()) {
        nextStart = separator + 1;
      }
    }
    pattern = patterns.remove();
  }

  @Override
  void drainUsage(Map<String, Long> bytesByFilter) {
    bytesByFilter.merge("separators of " + family + " addresses", bytesSearched, Long::sum);
    bytesSearched = 0;
  }

  /** The windows may reach into the buffer's padding, where the parser finds nothing. */
  private boolean nextSeparator() {
    while (separators == 0) {
      if (window + AddressFamily.WINDOW >= to + family.longestFirstPart) {
        return false;
      }
      window += AddressFamily.WINDOW;
      separators = family.firstSeparators(bytes, window);
    }
    separator = window + Long.numberOfTrailingZeros(separators);
    separators &= separators - 1;
    nextStart = Math.max(from, family.earliestStart(text, separator));
    return true;
  }

  private void tryStart(int at) {
    int past = at < to ? family.find(text, at, table, addPattern) : AddressParser.NONE;
    if (!patterns.isEmpty()) {
      start = transcoder == null ? at : transcoder.start(at);
      end = transcoder == null ? past : transcoder.end(past);
      if (!edges.canStart(Kind.ADDRESSES, start) || !edges.canEnd(Kind.ADDRESSES, end)) {
        patterns.clear();
      }
    }
  }

  /** Whether the run of letters and digits that holds the next start may begin with an escape. */
  private boolean mayFollowEscape() {
    int at = nextStart - 1;
    while (at > nextStart - Edges.CONTEXT && AddressParser.isLetterOrDigit(text.byteAt(at))) {
      at--;
    }
    return text.byteAt(at) == '%' || text.byteAt(at) == '\\';
  }
}
