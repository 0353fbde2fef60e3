package dev.kmpscan.scan;

import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.TextView;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the matches in a stream, in the order of results. One cursor serves a whole task,
 * stream after stream, in memory that depends only on the patterns and the snippet size.
 */
public final class MatchCursor {
  /** Few enough system calls, and the text is still in L2 when it is searched. */
  private static final int BLOCK = 256 << 10;

  private static final int LARGE_BLOCK = 4 << 20;

  /**
   * The starts that a stream decides: from {@code from} to {@code edge}, or to its very end if it
   * is the {@code last} of its file.
   *
   * @param origin the offset of the stream's first byte
   * @param seen matches that end at or before this offset are left out
   */
  record Span(long origin, long from, long edge, boolean last, long seen) {
    static Span whole(long seen) {
      return new Span(0, 0, Long.MAX_VALUE, true, seen);
    }
  }

  private record Setup(List<KeyCursor> keyCursors, Overlap overlap) {}

  private final Query query;
  private final MatchDetail detail;
  private final int block;
  private final boolean word;
  private final PositionCounter counter;
  private final SlidingBuffer window = new SlidingBuffer();
  private final Map<Encoding, Setup> setups = new HashMap<>();

  private KeyCursor[] keyCursors = {};
  private Overlap overlap = new Overlap(0, 0);
  private TextView view = new TextView(Encoding.utf8(), 0);

  /** The starts before this offset have been searched. */
  private long searched;

  private Span span = Span.whole(0);
  private boolean finished = true;
  private @Nullable KeyCursor current;
  private int start;
  private int end;
  private int pattern;

  public MatchCursor(Query query, MatchDetail detail) {
    this(query, detail, 0);
  }

  /** Searches {@code block} bytes at a time, or as many as suit the patterns if that is 0. */
  MatchCursor(Query query, MatchDetail detail, int block) {
    this.query = query;
    this.detail = detail;
    this.block = block;
    this.counter = new PositionCounter(detail);
    this.word = query.options().get(ScanOptions.WORD);
  }

  public MatchDetail detail() {
    return detail;
  }

  Query query() {
    return query;
  }

  Overlap overlap(Encoding encoding) {
    return setup(encoding).overlap();
  }

  PositionCounter counter() {
    return counter;
  }

  /** Starts on a whole text without a byte order mark. A short one gets a short buffer. */
  public void open(InputStream text, Encoding encoding, long length) {
    counter.reset(ResumePoint.START);
    open(text, new FileEncoding(encoding, 0), new Span(0, 0, length, true, 0));
  }

  /** Starts on a stream that begins at or before the history of the span's first start. */
  void open(InputStream in, FileEncoding layout, Span span) {
    Setup setup = setup(layout.encoding());
    keyCursors = setup.keyCursors().toArray(new KeyCursor[0]);
    for (KeyCursor keyCursor : keyCursors) {
      keyCursor.start = Integer.MAX_VALUE;
    }
    overlap = setup.overlap();
    int shared = overlap.reach() + overlap.history();
    int size = block > 0 ? block : blockFor(shared);
    window.open(
        in, span.origin(), shared + 1 + (int) Math.min(size - 1, span.edge() - span.from()));
    view = new TextView(layout.encoding(), layout.markLength());
    searched = span.from();
    counter.resume(span.from(), span.edge());
    this.span = span;
    finished = false;
    current = null;
  }

  /** Moves to the next match. A read fault is thrown only after the matches before it. */
  public boolean next() throws IOException {
    while (true) {
      if (current != null) {
        current.advance(view);
      }
      current = earliestKeyCursor();
      if (current != null) {
        start = current.start;
        end = current.end;
        pattern = current.pattern;
        if (window.offsetOf(end) > span.seen() && (!word || standsAlone())) {
          counter.countUpTo(start, window, view);
          return true;
        }
      } else if (!searchNextBlock()) {
        return false;
      }
    }
  }

  /** Passes the matches of the next block, and counts them. Returns -1 at the end. */
  long countBlock() throws IOException {
    if (word || span.seen() > span.from()) {
      return next() ? 1 : -1;
    }
    if (!searchNextBlock()) {
      return -1;
    }
    long count = 0;
    for (KeyCursor keyCursor : keyCursors) {
      count += keyCursor.drain(view);
    }
    return count;
  }

  public long offset() {
    return window.offsetOf(start);
  }

  public int length() {
    return end - start;
  }

  public int pattern() {
    return pattern;
  }

  /** Those before the match, from the start of the split. */
  public long lineFeeds() {
    return counter.lineFeeds();
  }

  /** Counted like {@link #lineFeeds}. */
  public long characters() {
    return counter.characters();
  }

  public String before() {
    return view.string(view.back(start, detail.snippet()), start);
  }

  public String match() {
    return view.string(start, end);
  }

  public String after() {
    return view.string(end, view.forward(end, detail.snippet()));
  }

  /** The offset just past the last byte read. */
  long bytesSeen() {
    return window.offsetOf(window.limit());
  }

  /** The bytes that each filter has covered since the last call, by its name. */
  public Map<String, Long> drainUsage() {
    Map<String, Long> usage = new HashMap<>();
    setups
        .values()
        .forEach(setup -> setup.keyCursors().forEach(keyCursor -> keyCursor.drainUsage(usage)));
    return usage;
  }

  /** The overlap is searched twice. In a block many times as long, that is linear and slight. */
  private static int blockFor(int shared) {
    return Math.max(Math.max(BLOCK, 2 * shared), Math.min(32 * shared, LARGE_BLOCK));
  }

  private Setup setup(Encoding encoding) {
    return setups.computeIfAbsent(
        encoding,
        key -> {
          List<KeyCursor.Plan> plans = query.forEncoding(key).keyCursors();
          return new Setup(
              plans.stream().map(plan -> new KeyCursor(plan, key)).toList(),
              Overlap.of(plans, query.options(), detail));
        });
  }

  private @Nullable KeyCursor earliestKeyCursor() {
    KeyCursor earliest = null;
    for (KeyCursor keyCursor : keyCursors) {
      if (keyCursor.hasMatch() && (earliest == null || keyCursor.precedes(earliest))) {
        earliest = keyCursor;
      }
    }
    return earliest;
  }

  private boolean searchNextBlock() throws IOException {
    counter.countUpTo(window.indexOf(searched), window, view);
    if (finished) {
      IOException fault = window.fault();
      if (fault != null) {
        throw fault;
      }
      return false;
    }
    int decidable = Math.max(0, window.limit() - overlap.reach());
    window.slide(Math.max(0, Math.min(window.indexOf(searched), decidable) - overlap.history()));
    view.show(window.bytes(), window.offsetOf(0), window.limit());
    finished = window.hasEnded();
    int to = finished ? window.limit() : window.limit() - overlap.reach();
    // Nothing after a fault counts, so the rest of what was read is this stream's to decide.
    if (window.fault() == null && !span.last()) {
      to = Math.min(to, window.indexOf(span.edge()));
    }
    int from = window.indexOf(searched);
    if (from < to) {
      for (KeyCursor keyCursor : keyCursors) {
        keyCursor.search(window, view, from, to);
      }
      searched = window.offsetOf(to);
    }
    return true;
  }

  private boolean standsAlone() {
    boolean cutOff = end == window.limit() && window.fault() != null;
    return !cutOff && !view.isInWord(start - 1) && !view.isInWord(end);
  }
}
