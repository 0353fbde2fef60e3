package dev.kmpscan.scan;

import dev.kmpscan.input.Overlap;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.scan.buffer.SlidingBuffer;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.TextView;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All the cursors for texts of one encoding, merged into the order of results. */
final class MergedCursors {
  final TextView view;
  final Overlap overlap;
  private final AddedPatterns added;
  private final KeyCursor[] ofAll;

  /** The same array as {@link #ofAll}, unless the added patterns have a query of their own. */
  private final KeyCursor[] ofAdded;

  /** Whichever of the two searched last. */
  private KeyCursor[] cursors;

  MergedCursors(Query query, AddedPatterns added, Encoding encoding, MatchDetail detail) {
    this.added = added;
    view = new TextView(encoding);
    List<KeyPlan> plans = new ArrayList<>(query.forEncoding(encoding).plans());
    ofAll = open(query);
    ofAdded = added.query == null ? ofAll : open(added.query);
    if (added.query != null) {
      plans.addAll(added.query.forEncoding(encoding).plans());
    }
    cursors = ofAll;
    overlap = overlapOf(plans, query, detail);
  }

  /** Starts on a text. */
  void reset(int markLength) {
    view.reset(markLength);
    for (KeyCursor cursor : cursors) {
      cursor.clear();
    }
  }

  /** Must follow every move of the buffer. */
  void show(SlidingBuffer buffer) {
    view.show(buffer.bytes(), buffer.offsetOf(0), buffer.limit());
  }

  void search(SlidingBuffer buffer, int from, int to, boolean onlyAdded) {
    cursors = onlyAdded ? ofAdded : ofAll;
    for (KeyCursor cursor : cursors) {
      cursor.search(buffer, from, to);
    }
  }

  /** The cursor that is on the next match, if any is. */
  @Nullable KeyCursor earliest() {
    KeyCursor earliest = null;
    for (KeyCursor cursor : cursors) {
      if (cursor.hasMatch() && (earliest == null || cursor.precedes(earliest))) {
        earliest = cursor;
      }
    }
    return earliest;
  }

  /** The id of a cursor's pattern among all patterns. */
  int patternOf(KeyCursor cursor) {
    return cursors == ofAll ? cursor.pattern : added.idAmongAll(cursor.pattern);
  }

  long drain() {
    long count = 0;
    for (KeyCursor cursor : cursors) {
      count += cursor.drain();
    }
    return count;
  }

  void drainUsage(Map<String, Long> bytesByFilter) {
    Stream.of(ofAll, ofAdded)
        .flatMap(Stream::of)
        .forEach(cursor -> cursor.drainUsage(bytesByFilter));
  }

  private KeyCursor[] open(Query query) {
    List<KeyCursor> opened =
        query.forEncoding(view.encoding()).plans().stream()
            .flatMap(plan -> plan.open(view).stream())
            .toList();
    if (query.options().get(ScanOptions.WORD)) {
      opened.forEach(KeyCursor::skipPartialWords);
    }
    return opened.toArray(new KeyCursor[0]);
  }

  private static Overlap overlapOf(List<KeyPlan> plans, Query query, MatchDetail detail) {
    boolean word = query.options().get(ScanOptions.WORD);
    int longest = plans.stream().mapToInt(KeyPlan::longestMatch).max().orElse(1);
    boolean readsCharacters =
        word
            || !detail.equals(MatchDetail.NONE)
            || plans.stream().anyMatch(KeyPlan::readsCharacters);
    int decisive = plans.stream().mapToInt(KeyPlan::context).max().orElse(0);
    // The context covers the text that is shown or that decides a match, one character to test for
    // a word boundary, and one more to find where that character starts.
    int characters = Math.max(detail.context(), decisive) + 2;
    int context = readsCharacters ? characters * Encoding.LONGEST_CHARACTER : 0;
    return new Overlap(Math.max(longest - 1 + context, query.overlapForChecks()), context);
  }
}
