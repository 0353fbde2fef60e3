package dev.kmpscan.scan;

import dev.kmpscan.match.Hits;
import dev.kmpscan.match.Matcher;
import dev.kmpscan.match.Searcher;
import dev.kmpscan.pattern.KeySet;
import dev.kmpscan.scan.buffer.Rewriter;
import dev.kmpscan.scan.buffer.SlidingBuffer;
import dev.kmpscan.text.TextView;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The matches that a {@link Matcher} finds, in the buffer itself or in a rewritten copy. */
final class HitCursor extends KeyCursor {
  private final KeySet keys;
  private final Matcher matcher;
  private final Searcher searcher;
  private final boolean overText;
  private final boolean checksAlignment;
  private final @Nullable Rewriter rewriter;

  private Hits hits = new Hits();
  private int nextHit;

  /** The keys still to report at the current hit, the next one last. */
  private int[] pending = new int[8];

  private int pendingCount;
  private int hitStart;

  /** By key, once it has matched: counting for each match would not be linear. */
  private int[] characterLengths = {};

  int key;

  /**
   * Without {@code overText}, keys are raw bytes: they match in a byte order mark, and at any
   * offset.
   */
  HitCursor(KeySet keys, TextView view, boolean overText, @Nullable Rewriter rewriter) {
    super(view);
    this.keys = keys;
    this.matcher = keys.matcher();
    this.searcher = matcher.newSearcher();
    this.overText = overText;
    this.checksAlignment = overText && rewriter == null && view.encoding().unit() > 1;
    this.rewriter = rewriter;
  }

  @Override
  void search(SlidingBuffer buffer, int from, int to) {
    if (rewriter == null) {
      int first = overText ? Math.max(from, view.textStart()) : from;
      hits = searcher.find(buffer.bytes(), first, to, buffer.limit());
    } else {
      rewriter.rewrite(buffer, view, from);
      hits = searcher.find(rewriter.bytes(), 0, rewriter.lengthBefore(to), rewriter.length());
    }
    nextHit = 0;
    pendingCount = 0;
    advance();
  }

  @Override
  void advance() {
    while (pendingCount == 0) {
      if (nextHit == hits.size()) {
        clear();
        return;
      }
      hitStart = hits.start(nextHit);
      int longest = hits.key(nextHit++);
      if (!checksAlignment || view.isAligned(hitStart)) {
        start = rewriter == null ? hitStart : rewriter.start(hitStart);
        pushChain(longest);
      }
    }
    key = pending[--pendingCount];
    end =
        rewriter == null
            ? hitStart + matcher.length(key)
            : rewriter.end(hitStart + matcher.length(key));
    pattern = keys.patternOf(key);
  }

  @Override
  long drain() {
    long count = 0;
    if (hasMatch() && matcher.size() == 1 && !checksAlignment) {
      count = (long) hits.size() - nextHit;
      nextHit = hits.size();
    }
    return count + super.drain();
  }

  @Override
  int spelling() {
    return keys.spellingOf(key);
  }

  @Override
  int characterLength() {
    if (rewriter != null && !rewriter.keepsCharacters()) {
      return super.characterLength();
    }
    if (characterLengths.length == 0) {
      characterLengths = new int[matcher.size()];
    }
    if (characterLengths[key] == 0) {
      characterLengths[key] = super.characterLength();
    }
    return characterLengths[key];
  }

  @Override
  void drainUsage(Map<String, Long> bytesByFilter) {
    searcher.drainUsage(bytesByFilter);
  }

  private void pushChain(int longest) {
    for (int next = longest; next != Matcher.NONE; next = matcher.shorter(next)) {
      if (pendingCount == pending.length) {
        pending = Arrays.copyOf(pending, 2 * pendingCount);
      }
      pending[pendingCount++] = next;
    }
  }
}
