package dev.kmpscan.scan;

import dev.kmpscan.input.Location;
import dev.kmpscan.input.Overlap;
import dev.kmpscan.input.Range;
import dev.kmpscan.input.StreamText;
import dev.kmpscan.input.Text;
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
 * Steps through the matches in a text, in the order of results. One cursor serves a whole task,
 * text after text, in memory that depends only on the patterns and the snippet size.
 */
public final class MatchCursor {
  /** Few enough system calls, and the text is still in L2 when it is searched. */
  private static final int BLOCK = 256 << 10;

  private static final int LARGE_BLOCK = 4 << 20;

  private static final Text NO_TEXT =
      StreamText.of(InputStream.nullInputStream(), Encoding.utf8(), 0);

  /** What it takes to search one encoding. */
  private record Setup(List<KeyCursor> keys, Overlap overlap, TextView view) {}

  private final Query query;
  private final MatchDetail detail;
  private final int block;
  private final boolean word;
  private final PositionCounter counter;
  private final SlidingBuffer buffer = new SlidingBuffer();
  private final Map<Encoding, Setup> setups = new HashMap<>();
  private final Location location = new Location();

  private Text text = NO_TEXT;
  private Range range = text.range();
  private KeyCursor[] keys = {};
  private Overlap overlap = new Overlap(0, 0);
  private @Nullable Encoding encoding;
  private TextView view = new TextView(Encoding.utf8());

  /** The starts before this offset have been searched. */
  private long searched;

  private boolean finished = true;
  private @Nullable KeyCursor current;
  private int start;
  private int end;
  private int pattern;

  /** Which of the pattern's labels the match is given for. */
  private int label;

  public MatchCursor(Query query, MatchDetail detail) {
    this(query, detail, 0);
  }

  /** Searches {@code block} bytes at a time, or as many as suit the patterns if that is 0. */
  public MatchCursor(Query query, MatchDetail detail, int block) {
    this.query = query;
    this.detail = detail;
    this.block = block;
    this.counter = new PositionCounter(detail);
    this.word = query.options().get(ScanOptions.WORD);
  }

  MatchDetail detail() {
    return detail;
  }

  Query query() {
    return query;
  }

  Overlap overlap(Encoding of) {
    return setup(of).overlap();
  }

  /** Allocates nothing, unless the encoding changes or the buffer must grow. */
  public void open(Text next) {
    text = next;
    range = next.range();
    if (!next.encoding().equals(encoding)) {
      encoding = next.encoding();
      Setup setup = setup(encoding);
      keys = setup.keys().toArray(new KeyCursor[0]);
      overlap = setup.overlap();
      view = setup.view();
    }
    for (KeyCursor key : keys) {
      key.start = Integer.MAX_VALUE;
    }
    int shared = overlap.reach() + overlap.history();
    int size = block > 0 ? block : blockFor(shared);
    buffer.open(
        next.bytes(),
        range.origin(),
        shared + 1 + (int) Math.min(size - 1, range.edge() - range.from()));
    view.reset(next.markLength());
    searched = range.from();
    counter.reset(range);
    finished = false;
    current = null;
  }

  /** Lets go of the text. */
  void release() {
    text = NO_TEXT;
    buffer.open(NO_TEXT.bytes(), 0, 0);
  }

  /** Moves to the next match. A read fault is thrown only after the matches before it. */
  public boolean next() throws IOException {
    if (current != null
        && detail.labels()
        && ++label < query.patterns().labels().countOf(pattern)) {
      return true;
    }
    label = 0;
    while (true) {
      if (current != null) {
        current.advance(view);
      }
      current = earliest();
      if (current != null) {
        start = current.start;
        end = current.end;
        pattern = current.pattern;
        if (accepts()) {
          locate();
          return true;
        }
      } else if (!searchNextBlock()) {
        return false;
      }
    }
  }

  /** Passes the matches of the next block, and counts them. Returns -1 at the end. */
  long countBlock() throws IOException {
    if (!acceptsAll()) {
      return next() ? 1 : -1;
    }
    if (!searchNextBlock()) {
      return -1;
    }
    long count = 0;
    for (KeyCursor key : keys) {
      count += key.drain(view);
    }
    return count;
  }

  /** Where the match is in its file. */
  public Location location() {
    return location;
  }

  public int pattern() {
    return pattern;
  }

  public int label() {
    return query.patterns().labels().of(pattern, label);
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

  /** The bytes that each filter has covered since the last call, by its name. */
  public Map<String, Long> drainUsage() {
    Map<String, Long> usage = new HashMap<>();
    setups.values().forEach(setup -> setup.keys().forEach(key -> key.drainUsage(usage)));
    return usage;
  }

  /** Whether the key that was found is a match. {@link #acceptsAll} must know each condition. */
  private boolean accepts() {
    return buffer.offsetOf(end) > range.reported() && (!word || standsAlone());
  }

  /** Whether {@link #accepts} cannot refuse, so that matches may be counted unseen. */
  private boolean acceptsAll() {
    return range.reported() <= range.from() && !word;
  }

  private void locate() throws IOException {
    counter.countUpTo(start, buffer, view);
    location.offset = buffer.offsetOf(start);
    location.length = end - start;
    location.characterLength = detail.positions() ? view.countCharacters(start, end) : end - start;
    location.member = "";
    location.earlierMembers = 0;
    location.lineFeeds = counter.lineFeeds();
    location.characters = counter.characters();
    text.locate(location);
  }

  /** The overlap is searched twice. In a block many times as long, that is linear and slight. */
  private static int blockFor(int shared) {
    return Math.max(Math.max(BLOCK, 2 * shared), Math.min(32 * shared, LARGE_BLOCK));
  }

  private Setup setup(Encoding of) {
    return setups.computeIfAbsent(
        of,
        unused -> {
          List<KeyCursor.Plan> plans = query.forEncoding(of).plans();
          return new Setup(
              plans.stream().map(plan -> new KeyCursor(plan, of)).toList(),
              overlapOf(plans),
              new TextView(of));
        });
  }

  private Overlap overlapOf(List<KeyCursor.Plan> plans) {
    int longest = plans.stream().mapToInt(KeyCursor.Plan::longestMatch).max().orElse(1);
    boolean readsCharacters =
        word
            || !detail.equals(MatchDetail.NONE)
            || plans.stream().anyMatch(KeyCursor.Plan::transcodes);
    // The snippet, a character for word edges, and one more to tell where that one starts.
    int context =
        readsCharacters ? (Math.max(detail.snippet(), 0) + 2) * Encoding.LONGEST_CHARACTER : 0;
    return new Overlap(longest - 1 + context, context);
  }

  private @Nullable KeyCursor earliest() {
    KeyCursor earliest = null;
    for (KeyCursor key : keys) {
      if (key.hasMatch() && (earliest == null || key.precedes(earliest))) {
        earliest = key;
      }
    }
    return earliest;
  }

  private boolean searchNextBlock() throws IOException {
    counter.countUpTo(buffer.indexOf(searched), buffer, view);
    if (finished) {
      IOException fault = buffer.fault();
      if (fault != null) {
        text.failed(fault);
      } else {
        text.searched(counter.atEdge());
      }
      text = NO_TEXT;
      return false;
    }
    text.release(searched);
    int decidable = Math.max(0, buffer.limit() - overlap.reach());
    buffer.slide(Math.max(0, Math.min(buffer.indexOf(searched), decidable) - overlap.history()));
    view.show(buffer.bytes(), buffer.offsetOf(0), buffer.limit());
    range = text.range();
    counter.moveEdge(range.edge());
    finished = buffer.hasEnded();
    int to = finished ? buffer.limit() : buffer.limit() - overlap.reach();
    // Nothing after a fault counts, so the rest of what was read is this text's to decide.
    if (buffer.fault() == null && !range.last()) {
      to = Math.min(to, buffer.indexOf(range.edge()));
    }
    int from = buffer.indexOf(searched);
    if (from < to) {
      for (KeyCursor key : keys) {
        key.search(buffer, view, from, to);
      }
      searched = buffer.offsetOf(to);
    }
    return true;
  }

  private boolean standsAlone() {
    boolean cutOff = end == buffer.limit() && buffer.fault() != null;
    return !cutOff && !view.isInWord(start - 1) && !view.isInWord(end);
  }
}
