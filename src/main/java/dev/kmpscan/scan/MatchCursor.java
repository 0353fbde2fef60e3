package dev.kmpscan.scan;

import dev.kmpscan.input.Detail;
import dev.kmpscan.input.Extents;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.Location;
import dev.kmpscan.input.Overlap;
import dev.kmpscan.input.Range;
import dev.kmpscan.input.Split;
import dev.kmpscan.input.StreamText;
import dev.kmpscan.input.Text;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.scan.buffer.SlidingBuffer;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.Nucleotides;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the matches in a text, in the order of results. One cursor serves a whole task,
 * text after text, in memory that depends only on the patterns and the snippet size.
 */
public final class MatchCursor {
  /**
   * A block is large enough to need few system calls, and small enough to still be in the L2 cache
   * when it is searched.
   */
  private static final int BLOCK = 256 << 10;

  private static final int LARGE_BLOCK = 4 << 20;

  private final Query query;
  private final AddedPatterns added;
  private final MatchDetail detail;
  private final int block;
  private final boolean word;
  private final Extents extents;
  private final PositionCounter counter;
  private final SlidingBuffer buffer = new SlidingBuffer();
  private final Map<Encoding, MergedCursors> byEncoding = new HashMap<>();
  private final Location location = new Location();

  /** What an earlier run has searched of the current file. */
  private FileProgress seen = FileProgress.NONE;

  private Text text = StreamText.EMPTY;
  private Range range = text.range();
  private MergedCursors keys;

  /** The starts before this offset have been searched. */
  private long searched;

  private boolean finished = true;
  private @Nullable KeyCursor current;

  /** Which of the pattern's labels the match is given for. */
  private int label;

  public MatchCursor(Query query, MatchDetail detail) {
    this(query, detail, 0);
  }

  /** Searches {@code block} bytes at a time, or as many as suit the patterns if that is 0. */
  public MatchCursor(Query query, MatchDetail detail, int block) {
    this(query, AddedPatterns.NONE, detail, block);
  }

  public MatchCursor(Query query, AddedPatterns added, MatchDetail detail, int block) {
    this.query = query;
    this.added = added;
    this.detail = detail;
    this.block = block;
    this.extents = new Extents(detail.has(Detail.EXTENT), detail.has(Detail.WHOLE));
    boolean followsLines = detail.has(Detail.EXTENT) && !query.options().has(ScanOptions.RECORDS);
    this.counter = new PositionCounter(detail, followsLines ? new LineFollower(extents) : null);
    this.word = query.options().get(ScanOptions.WORD);
    this.keys = keysFor(Encoding.utf8());
  }

  MatchDetail detail() {
    return detail;
  }

  Query query() {
    return query;
  }

  Overlap overlap(Encoding of) {
    return keysFor(of).overlap;
  }

  void begin(Split split) {
    seen = split.seen();
    location.path = split.file().path();
    extents.reset();
  }

  /** Allocates nothing, unless the encoding changes or the buffer must grow. */
  public void open(Text next) {
    text = next;
    range = next.range();
    if (!next.encoding().equals(keys.view.encoding())) {
      keys = keysFor(next.encoding());
    }
    keys.reset(next.markLength());
    int shared = keys.overlap.reach() + keys.overlap.history();
    int size = block > 0 ? block : blockFor(shared);
    buffer.open(
        next.bytes(),
        range.origin(),
        shared + 1 + (int) Math.min(size - 1, range.edge() - range.from()));

    searched = range.from();
    counter.reset(range, next.markLength(), next.encoding());
    finished = false;
    current = null;
  }

  /** Drops the references to the text, so that an idle cursor does not keep it in memory. */
  void release() {
    text = StreamText.EMPTY;
    buffer.open(StreamText.EMPTY.bytes(), 0, 0);
  }

  /** Moves to the next match. A read fault is thrown only after the matches before it. */
  public boolean next() throws IOException {
    if (current != null
        && detail.has(Detail.LABELS)
        && ++label < query.patterns().labels().countOf(pattern())) {
      return true;
    }
    label = 0;
    while (true) {
      if (current != null) {
        current.advance();
      }
      current = keys.earliest();
      if (current != null) {
        if (accepts(current)) {
          locate(current);
          return true;
        }
      } else if (!searchNextBlock()) {
        return false;
      }
    }
  }

  /** Passes the matches of the next block, and counts them. Returns -1 at the end. */
  long countBlock() throws IOException {
    if (!searchNextBlock()) {
      return -1;
    }
    // Reading a block can change the text's range, so this is decided afresh for each block.
    if (acceptsAll()) {
      return keys.drain();
    }
    long count = 0;
    for (KeyCursor match; (match = keys.earliest()) != null; match.advance()) {
      count += accepts(match) ? 1 : 0;
    }
    return count;
  }

  /** Where the match is in its file. */
  public Location location() {
    return location;
  }

  public Extents extents() {
    return extents;
  }

  public int pattern() {
    return keys.patternOf(found());
  }

  /** Whether it is the reverse complement that matched. */
  public boolean isReverse() {
    return found().spelling() == 1 && query.options().get(ScanOptions.BOTH_STRANDS);
  }

  public int mismatches() {
    return found().mismatches();
  }

  /** The matched bases as they read on the match's strand. */
  public String site() {
    return isReverse() ? Nucleotides.reverseComplement(match()) : match();
  }

  /** Whether the match has been given before, for another label of its pattern. */
  public boolean isRepeatedForLabel() {
    return label > 0;
  }

  public int label() {
    return query.patterns().labels().of(pattern(), label);
  }

  public Line line() {
    return Line.of(found());
  }

  public String before() {
    return found().before(detail.snippet());
  }

  public String match() {
    return found().match();
  }

  public String after() {
    return found().after(detail.snippet());
  }

  /** The bytes that each filter has covered since the last call, by its name. */
  public Map<String, Long> drainUsage() {
    Map<String, Long> usage = new HashMap<>();
    byEncoding.values().forEach(cursors -> cursors.drainUsage(usage));
    return usage;
  }

  /** Whether the key that was found is a match. {@link #acceptsAll} must know each condition. */
  private boolean accepts(KeyCursor match) {
    boolean isNew =
        buffer.offsetOf(match.end) > reported()
            || added.isNewerThan(seen.generation(), keys.patternOf(match));
    return isNew && (!word || standsAlone(match));
  }

  /** Whether {@link #accepts} cannot refuse, so that matches may be counted unseen. */
  private boolean acceptsAll() {
    return reported() <= range.from() && !word;
  }

  /** An earlier run has reported the matches of its own patterns that end by this offset. */
  private long reported() {
    return seen.reported() == FileProgress.ALL_BYTES ? FileProgress.ALL_BYTES : range.reported();
  }

  private KeyCursor found() {
    return Objects.requireNonNull(current);
  }

  private void locate(KeyCursor match) throws IOException {
    counter.countUpTo(match.start, buffer, keys.view);
    location.offset = buffer.offsetOf(match.start);
    location.length = match.end - match.start;
    location.characterLength =
        detail.has(Detail.POSITIONS) ? match.characterLength() : location.length;
    location.member = "";
    location.earlierMembers = 0;
    location.lineFeeds = counter.lineFeeds();
    location.characters = counter.characters();
    text.locate(location);
    extents.noteMatch();
  }

  /**
   * The overlap is searched twice. A block many times as long keeps that extra work small and the
   * total linear.
   */
  private static int blockFor(int shared) {
    return Math.max(Math.max(BLOCK, 2 * shared), Math.min(32 * shared, LARGE_BLOCK));
  }

  private MergedCursors keysFor(Encoding of) {
    return byEncoding.computeIfAbsent(of, unused -> new MergedCursors(query, added, of, detail));
  }

  private boolean searchNextBlock() throws IOException {
    counter.countUpTo(buffer.indexOf(searched), buffer, keys.view);
    if (finished) {
      IOException fault = buffer.fault();
      if (fault != null) {
        text.failed(fault);
      } else {
        text.searched(counter.finish(range.last()));
      }
      text = StreamText.EMPTY;
      return false;
    }
    text.release(searched);
    Overlap overlap = keys.overlap;
    int decidable = Math.max(0, buffer.limit() - overlap.reach());
    buffer.slide(Math.max(0, Math.min(buffer.indexOf(searched), decidable) - overlap.history()));
    keys.show(buffer);
    range = text.range();
    counter.moveEdge(range.edge());
    finished = buffer.hasEnded();
    int to = finished ? buffer.limit() : buffer.limit() - overlap.reach();
    // The texts after a fault are discarded, so this one reports the matches in all that it has
    // read, even past its edge.
    if (buffer.fault() == null && !range.last()) {
      to = Math.min(to, buffer.indexOf(range.edge()));
    }
    int from = buffer.indexOf(searched);
    if (from < to) {
      keys.search(buffer, from, to, buffer.offsetOf(buffer.limit()) <= reported());
      searched = buffer.offsetOf(to);
    }
    return true;
  }

  private boolean standsAlone(KeyCursor match) {
    boolean cutOff = match.end == buffer.limit() && buffer.fault() != null;
    return !cutOff && !match.view.isInWord(match.start - 1) && !match.view.isInWord(match.end);
  }
}
