package dev.kmpscan.scan;

import dev.kmpscan.match.Hits;
import dev.kmpscan.match.KeyChain;
import dev.kmpscan.match.Matcher;
import dev.kmpscan.match.Searcher;
import dev.kmpscan.pattern.KeySet;
import dev.kmpscan.scan.buffer.Rewriter;
import dev.kmpscan.scan.buffer.SlidingBuffer;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.TextView;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The matches that a {@link Matcher} finds, in the buffer itself or in a rewritten copy. */
final class HitCursor extends KeyCursor {
  private final KeySet keys;
  private final Matcher matcher;
  private Searcher searcher;
  private final boolean overText;
  private final boolean checksAlignment;
  private final @Nullable Rewriter rewriter;

  private Hits hits = new Hits();
  private int nextHit;

  /** The keys that are still to be given at the current hit. */
  private KeyChain pending;

  /** Whether only matches that stand alone as words are wanted. */
  private boolean wantsWords;

  /** For each key that has matched, the result of {@link #shorterWord} plus 2; else 0. */
  private int[] shorterWords = {};

  private int hitStart;

  /**
   * Caches each key's length in characters. Counting them at every match would not take linear
   * time.
   */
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
    this.pending = new KeyChain(matcher::shorter);
  }

  @Override
  void skipPartialWords() {
    wantsWords = true;
    // shorterWord needs a key to match the same characters every time, which holds only in this
    // case.
    if (overText && (rewriter == null || rewriter.keepsCharacters())) {
      shorterWords = new int[matcher.size()];
      pending = new KeyChain(this::shorterWord);
      searcher = matcher.newSearcher(new WordEdges());
    }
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
    pending.start(Matcher.NONE);
    advance();
  }

  @Override
  void advance() {
    while (!pending.hasNext()) {
      if (nextHit == hits.size()) {
        clear();
        return;
      }
      hitStart = hits.start(nextHit);
      int longest = hits.key(nextHit++);
      if (!checksAlignment || view.isAligned(hitStart)) {
        start = rewriter == null ? hitStart : rewriter.start(hitStart);
        pending.start(wantsWords && view.isInWord(start - 1) ? Matcher.NONE : longest);
      }
    }
    key = pending.next();
    end = endAt(hitStart + matcher.length(key));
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

  /** Where in the buffer a match ends, given its end in the bytes that are searched. */
  private int endAt(int index) {
    return rewriter == null ? index : rewriter.end(index);
  }

  /**
   * The next key in the chain that no word character follows. The character after a prefix lies
   * inside the longer key, so the answer is the same at every hit and is worked out only once.
   */
  private int shorterWord(int longer) {
    if (shorterWords[longer] == 0) {
      int next = matcher.shorter(longer);
      while (next != Matcher.NONE
          && matcher.length(next) < matcher.length(longer)
          && view.isInWord(endAt(hitStart + matcher.length(next)))) {
        next = matcher.shorter(next);
      }
      shorterWords[longer] = next + 2;
    }
    return shorterWords[longer] - 2;
  }

  private final class WordEdges implements Matcher.Edges {
    private final TextView ofKey =
        new TextView(rewriter == null ? view.encoding() : Encoding.utf8());

    @Override
    public boolean canStartInside(byte[] bytes, int index) {
      ofKey.show(bytes, 0, bytes.length);
      return !ofKey.isInWord(index - 1);
    }

    @Override
    public boolean canEnd(int index) {
      return !view.isInWord(endAt(index));
    }
  }
}
