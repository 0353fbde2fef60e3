package dev.kmpscan.input.record.stream;

import static dev.kmpscan.input.record.stream.ContentCursor.END;

import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.Content;
import dev.kmpscan.input.ContentCounts;
import dev.kmpscan.input.Detail;
import dev.kmpscan.input.Location;
import dev.kmpscan.input.Overlap;
import dev.kmpscan.input.Range;
import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.input.Text;
import dev.kmpscan.input.TextReader;
import dev.kmpscan.input.record.Observations;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.text.Encoding;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads FASTA, which may be split at any byte. A split cannot know whether it starts in a header or
 * a comment, so it takes over after its first line end. If none comes within the length limit of
 * such lines, it must be in a line of bases, and takes over at that distance. The previous split
 * finds the same place, the <em>handover</em>, by the same rule.
 *
 * <p>At the handover the overlap rule applies, counted in bases. The earlier split owns the matches
 * that start in the next {@code history} bases, and reads {@code reach} more. The later split calls
 * the continued sequence its record 0, and the driver supplies that record's id and the number of
 * bases before the handover.
 *
 * <p>If sequences are wanted whole, each belongs to the split that has its header. That split reads
 * on past the handover, and the later one passes over its record 0.
 */
final class FastaReader extends DecodedText implements TextReader {
  private static final long UNKNOWN = Long.MAX_VALUE;
  private static final String JOINED =
      "has a '>' inside a line of bases, so a header may be read as part of the sequence before it: end each file with a line break before you join them";

  private final RecordSplit split;
  private final Content content;
  private final ContentCursor in;
  private final SequenceDecoder sequence;
  private final Overlap overlap;

  /** From anywhere in a header, its line end starts within this many bytes. */
  private final int headerReach;

  private final boolean keepsSequencesWhole;
  private boolean started;
  private boolean inSequence;
  private long records;
  private @Nullable ResumePoint lastHeader;

  /**
   * The starts in the current sequence that this split owns. A bound that is not known yet is
   * {@link #UNKNOWN}.
   */
  private Range range = Range.WHOLE;

  /** Where the next split takes over, once that has been passed. */
  private @Nullable ResumePoint handover;

  private long basesAtHandover;

  FastaReader(RecordSplit split) {
    super(split);
    this.split = split;
    content = split.content();
    in = split.cursor(content.bytes(), content.start());
    sequence = new SequenceDecoder(split, in);
    overlap = split.context().overlap(Encoding.utf8());
    keepsSequencesWhole =
        split.context().wants(Detail.EXTENT) || split.context().options().get(ScanOptions.CIRCULAR);
    // The margin is for a split that starts in the byte order mark.
    headerReach = split.sizes().header() + 2 * Encoding.LONGEST_CHARACTER;
  }

  @Override
  public @Nullable Text next() throws IOException {
    try {
      if (advance()) {
        return this;
      }
    } catch (MalformedRecord fault) {
      throw split.giveUp(fault);
    }
    if (sequence.sawHeaderInLine()) {
      split.context().warn(Warning.harmless(split.context().path(), JOINED));
    }
    return null;
  }

  @Override
  boolean advance() throws IOException {
    if (!started) {
      started = true;
      takeOver();
      if (!content.isFirst()) {
        beginSequence(overlap.history());
        if (!keepsSequencesWhole) {
          return true;
        }
      }
    }
    while (handover == null && decodeMore()) {
      map.clear();
    }
    if (handover != null) {
      return false;
    }
    checkComments();
    readHeader();
    beginSequence(0);
    return true;
  }

  @Override
  boolean decodeMore() throws IOException {
    boolean ownsMore =
        handover == null
            || (keepsSequencesWhole
                ? records > 0
                : range.from() < range.edge() && buffer.offset() < range.edge() + overlap.reach());
    if (!inSequence || !ownsMore) {
      return false;
    }
    buffer.drop();
    watchForHandover();
    long bound = handover != null ? UNKNOWN : nextPossibleHandover();
    if (range.reported() == UNKNOWN && in.offset() >= split.reported()) {
      range = new Range(0, range.from(), range.edge(), false, buffer.offset());
    } else if (range.reported() == UNKNOWN) {
      bound = Math.min(bound, split.reported());
    }
    boolean oneLine = handover == null && in.offset() >= content.end();
    try {
      inSequence = !sequence.decode(buffer, map, bound, oneLine);
    } catch (IOException e) {
      // The cursor throws the fault again once the bases before it have been searched.
      if (buffer.size == 0) {
        throw e;
      }
      in.deferFault();
    }
    // The split that meets a long comment before its handover must report it, so it keeps the rest.
    if (!inSequence && sequence.longComment() == null) {
      endRecord();
      watchForHandover();
    }
    return true;
  }

  @Override
  void name(Location match) {
    match.record = records;
    match.id = sequence.id();
  }

  @Override
  public Range range() {
    return range;
  }

  @Override
  public ContentCounts counts() {
    if (!started) {
      return ContentCounts.NONE;
    }
    return new ContentCounts(
        (handover != null ? handover : in.point()).afterRecords(records),
        split.resumableAt(lastHeader),
        sequence.id(),
        basesAtHandover,
        Observations.ofBases(sequence.sawLowerCase()));
  }

  @Override
  public long contentBytes() {
    return split.contentBytes(in);
  }

  private void takeOver() throws IOException {
    in.skipTo(split.firstOffset());
    if (!content.isFirst()) {
      sequence.skipLine(content.start() + headerReach);
    }
    records = split.startCounting(in);
    // Only the first split can refuse what precedes the first header, however far on that is.
    for (boolean ended = !content.isFirst(); !ended; ) {
      watchForHandover();
      int next = in.peek();
      ended = sequence.decode(buffer, map, in.offset() + 1, true);
      checkComments();
      if (buffer.size > 0) {
        throw in.malformed(
            next == '@'
                ? "malformed FASTA: it starts with '@', so try --records fastq"
                : "malformed FASTA: there is text before the first line that starts with '>'");
      }
    }
  }

  private void checkComments() throws MalformedRecord {
    MalformedRecord fault = sequence.longComment();
    if (fault != null) {
      throw fault;
    }
  }

  private void readHeader() throws IOException {
    long start = in.offset();
    lastHeader = in.point().afterRecords(records++);
    in.beginExtent(split.context().extents(), start);
    sequence.readHeader(start + headerReach);
    if (in.offset() - start > split.sizes().header()) {
      throw in.malformed(
          "a header is longer than the limit of " + (split.sizes().header() >> 10) + " KiB");
    }
  }

  private void endRecord() {
    in.endExtent();
    split.context().extents().end(in.offset());
  }

  private void beginSequence(long from) {
    restart();
    inSequence = true;
    long old = in.offset() < split.reported() ? UNKNOWN : 0;
    if (range.from() != from || range.reported() != old || range.last()) {
      range = new Range(0, from, UNKNOWN, false, old);
    }
  }

  /**
   * The next offset at which decoding must pause to check for the handover. Past the split's end,
   * it also pauses at each line end.
   */
  private long nextPossibleHandover() {
    // In a compressed range, an end that is not known yet lies beyond what has been read.
    return in.offset() < content.end()
        ? Math.min(content.end(), in.bytesRead())
        : content.end() + headerReach;
  }

  private void watchForHandover() throws IOException {
    if (handover != null) {
      return;
    }
    boolean atEnd = in.peek() == END;
    long past = in.offset() - content.end();
    boolean pastLineEnd =
        past >= in.unit() && sequence.atLineStart() && in.offset() > split.firstOffset();
    if (atEnd || pastLineEnd || past >= headerReach) {
      handover = in.point();
      basesAtHandover = buffer.offset();
      long edge = keepsSequencesWhole ? UNKNOWN : basesAtHandover + overlap.history();
      range = new Range(0, range.from(), edge, false, range.reported());
    }
  }
}
