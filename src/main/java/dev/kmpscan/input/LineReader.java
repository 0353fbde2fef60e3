package dev.kmpscan.input;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.input.record.Observations;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.LineFeeds;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives the whole lines that a split owns as one text, for {@link Detail#EXTENT}. A split takes
 * over after the first line feed that lies at least {@code history} bytes past its start, and reads
 * on until the next split takes over by the same rule. So it never looks back, as a range of a
 * compressed file requires. A split that lies inside one line owns nothing.
 */
final class LineReader extends BulkInputStream implements TextReader, Text {
  private static final long NONE = Long.MAX_VALUE;
  private static final int CHUNK = 16 << 10;

  private final Content content;
  private final ReadContext context;
  private final Overlap overlap;
  private final long reported;

  /**
   * Where a later run will resume a plain file. No split takes over after it, so that the text
   * which reaches the end of the file can give the counts there.
   */
  private final long lastEdge;

  /** The bytes of the code unit that is being looked at, which two reads may share. */
  private final byte[] unit;

  private InputStream in;

  /** The offset of the next byte of {@link #in}. */
  private long position;

  /** The offset after the last byte that was taken from the content. */
  private long contentRead;

  private long origin;
  private long from;
  private long handover = NONE;
  private ResumePoint reached;
  private boolean opened;
  private boolean ownsLines;
  private boolean failed;

  private LineReader(
      Content content,
      InputStream in,
      long origin,
      long lastEdge,
      long reported,
      ReadContext context) {
    this.content = content;
    this.in = in;
    this.origin = origin;
    this.position = origin;
    this.lastEdge = lastEdge;
    this.reported = reported;
    this.context = context;
    this.overlap = context.overlap(content.encoding());
    this.unit = new byte[content.encoding().unit()];
    this.reached = ResumePoint.START;
  }

  /** For content that can only be read forward. */
  static LineReader ofStream(Content content, long reported, ReadContext context) {
    return new LineReader(content, content.bytes(), 0, NONE, reported, context);
  }

  /** A file that has grown is taken up at the start of the line that holds its resume point. */
  static LineReader ofPlain(PlainContent content, ReadContext context) throws IOException {
    Split split = content.split();
    Overlap overlap = context.overlap(content.encoding());
    // A resume point may lie inside a wide line feed, and then does not tell the line.
    ResumePoint resume =
        content.encoding().unit() == 1 ? split.seen().resumePoint() : ResumePoint.START;
    long from = split.isFirst() ? startOfLine(content, resume.offset()) : split.start();
    long origin = split.isFirst() ? Math.max(0, from - overlap.history()) : from;
    long lastEdge = Math.max(resume.offset(), overlap.edge(split.file().length()));
    InputStream in = content.input().from(origin, split.end());
    LineReader reader =
        new LineReader(content, in, origin, lastEdge, split.seen().reported(), context);
    reader.from = from;
    reader.reached = split.isFirst() ? resume : ResumePoint.START;
    return reader;
  }

  @Override
  public @Nullable Text next() throws IOException {
    if (opened) {
      return null;
    }
    opened = true;
    ownsLines = content.isFirst() || takeOver();
    context.extents().begin(from);
    return ownsLines ? this : null;
  }

  /** After a fault the later ranges are discarded, so this one also counts what it read of them. */
  @Override
  public long contentBytes() {
    return failed ? contentRead : Math.min(contentRead, content.end());
  }

  @Override
  public ContentCounts counts() {
    ResumePoint resume = content.isSeekable() ? reached : reached.at(0);
    return ContentCounts.of(
        reached.at(contentBytes()), ownsLines ? resume : null, Observations.NONE);
  }

  @Override
  public InputStream bytes() {
    return this;
  }

  @Override
  public Encoding encoding() {
    return content.encoding();
  }

  @Override
  public int markLength() {
    return content.fileEncoding().markLength();
  }

  @Override
  public Range range() {
    return new Range(origin, from, Math.min(handover, lastEdge), handover == NONE, reported);
  }

  @Override
  public void locate(Location match) {
    match.lineFeeds += reached.lineFeeds();
  }

  @Override
  public void searched(ResumePoint edge) {
    reached = reached.then(edge);
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    long left = handover == NONE ? length : handover + overlap.reach() - position;
    int read = left <= 0 ? -1 : readContent(into, offset, (int) Math.min(length, left));
    if (read > 0 && handover == NONE && position - overlap.history() > content.end()) {
      handover = handoverAfter(content.end(), into, offset, read);
    }
    return read;
  }

  /** Moves to where this split takes over, less the history. False if it never does. */
  private boolean takeOver() throws IOException {
    int history = overlap.history();
    // The bytes that were read last end at the index history, and the next ones follow them.
    byte[] window = new byte[history + CHUNK];
    for (int read;
        position - history - unit.length < content.end()
            && (read = readContent(window, history, CHUNK)) > 0; ) {
      from = handoverAfter(content.start(), window, history, read);
      if (from != NONE) {
        origin = from - history;
        int kept = (int) (position - origin);
        in =
            new SequenceInputStream(
                new ByteArrayInputStream(window, history + read - kept, kept),
                CloseShieldInputStream.wrap(in));
        position = origin;
        return from - unit.length - history < content.end();
      }
      System.arraycopy(window, read, window, 0, history);
    }
    return false;
  }

  /**
   * Where the split that starts at {@code boundary} takes over, if that is in the bytes just read.
   */
  private long handoverAfter(long boundary, byte[] bytes, int index, int count) {
    long first = position - count;
    long end = Math.min(position, lastEdge);
    long at = Math.max(first, (boundary + overlap.history() + unit.length - 1) & -unit.length);
    if (unit.length == 1 && at < end) {
      int next =
          LineFeeds.afterFirst(
              encoding(), bytes, index + (int) (at - first), index + (int) (end - first));
      return next == LineFeeds.NONE ? NONE : first + next - index;
    }
    for (; at < end; at++) {
      unit[(int) (at % unit.length)] = bytes[index + (int) (at - first)];
      if ((at + 1) % unit.length == 0
          && LineFeeds.afterFirst(encoding(), unit, 0, unit.length) != LineFeeds.NONE) {
        return at + 1;
      }
    }
    return NONE;
  }

  private int readContent(byte[] into, int offset, int length) throws IOException {
    failed = true;
    int read = in.read(into, offset, length);
    failed = false;
    position += Math.max(0, read);
    contentRead = Math.max(contentRead, position);
    return read;
  }

  private static long startOfLine(PlainContent content, long offset) throws IOException {
    for (long end = offset, size = 256; end > 0; end -= size, size = Math.min(4 * size, 1 << 20)) {
      long start = Math.max(0, end - size);
      content.input().select(start, end);
      byte[] bytes = content.input().readNBytes((int) (end - start));
      int next = LineFeeds.afterLast(content.encoding(), bytes, 0, bytes.length);
      if (next != LineFeeds.NONE) {
        return start + next;
      }
    }
    return 0;
  }
}
