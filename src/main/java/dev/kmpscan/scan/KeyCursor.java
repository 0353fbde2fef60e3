package dev.kmpscan.scan;

import dev.kmpscan.match.Hits;
import dev.kmpscan.match.Matcher;
import dev.kmpscan.match.Searcher;
import dev.kmpscan.pattern.KeySet;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.TextView;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One matcher's matches in the buffer, one at a time, by start, then length, then pattern. */
final class KeyCursor {
  /** What the matcher reads. */
  enum Over {
    /** The bytes, whatever they mean. */
    BYTES,
    /** The bytes after the byte order mark, with matches starting at characters. */
    TEXT,
    UTF8,
    FOLDED_UTF8
  }

  /** {@code landmark} is ASCII that every match holds in some case or other; it may be empty. */
  record Plan(KeySet keys, Over over, String landmark) {
    Plan(KeySet keys, Over over) {
      this(keys, over, "");
    }

    boolean transcodes() {
      return over == Over.UTF8 || over == Over.FOLDED_UTF8;
    }

    /** The most bytes of the file that one match can cover. */
    int longestMatch() {
      return keys.matcher().longest() * (transcodes() ? Encoding.LONGEST_CHARACTER : 1);
    }
  }

  private final KeySet keys;
  private final Matcher matcher;
  private final Searcher searcher;
  private final boolean overText;
  private final boolean checksAlignment;
  private final @Nullable Transcoder transcoder;

  private Hits hits = new Hits();
  private int nextHit;

  /** The keys still to report at the current hit, the next one last. */
  private int[] pending = new int[8];

  private int pendingCount;
  private int hitStart;

  /** The current match in the buffer; {@code start} is past any index when there is none. */
  int start = Integer.MAX_VALUE;

  int end;
  int pattern;

  KeyCursor(Plan plan, Encoding encoding) {
    keys = plan.keys();
    matcher = keys.matcher();
    searcher = matcher.newSearcher();
    overText = plan.over() != Over.BYTES;
    checksAlignment = plan.over() == Over.TEXT && encoding.unit() > 1;
    transcoder = plan.transcodes() ? new Transcoder(plan, encoding) : null;
  }

  /** Finds the matches that start in {@code [from, to)}, and moves to the first. */
  void search(SlidingBuffer buffer, TextView view, int from, int to) {
    if (transcoder == null) {
      int first = overText ? Math.max(from, view.textStart()) : from;
      hits = searcher.find(buffer.bytes(), first, to, buffer.limit());
    } else {
      transcoder.rewrite(buffer.bytes(), view, from, buffer.limit());
      hits = searcher.find(transcoder.bytes(), 0, transcoder.lengthBefore(to), transcoder.length());
    }
    nextHit = 0;
    pendingCount = 0;
    advance(view);
  }

  void advance(TextView view) {
    while (pendingCount == 0) {
      if (nextHit == hits.size()) {
        start = Integer.MAX_VALUE;
        return;
      }
      hitStart = hits.start(nextHit);
      int longest = hits.key(nextHit++);
      if (!checksAlignment || view.isAligned(hitStart)) {
        start = original(hitStart);
        pushChain(longest);
      }
    }
    int key = pending[--pendingCount];
    end = original(hitStart + matcher.length(key));
    pattern = keys.patternOf(key);
  }

  /** Counts the current match and the rest, and passes them. */
  long drain(TextView view) {
    long count = 0;
    if (hasMatch() && matcher.size() == 1 && !checksAlignment) {
      count = (long) hits.size() - nextHit;
      nextHit = hits.size();
    }
    for (; hasMatch(); advance(view)) {
      count++;
    }
    return count;
  }

  boolean hasMatch() {
    return start != Integer.MAX_VALUE;
  }

  boolean precedes(KeyCursor other) {
    if (start != other.start) {
      return start < other.start;
    }
    return end != other.end ? end < other.end : pattern < other.pattern;
  }

  void drainUsage(Map<String, Long> bytesByFilter) {
    searcher.drainUsage(bytesByFilter);
  }

  private void pushChain(int longest) {
    for (int key = longest; key != Matcher.NONE; key = matcher.shorter(key)) {
      if (pendingCount == pending.length) {
        pending = Arrays.copyOf(pending, 2 * pendingCount);
      }
      pending[pendingCount++] = key;
    }
  }

  private int original(int index) {
    return transcoder == null ? index : transcoder.original(index);
  }
}
