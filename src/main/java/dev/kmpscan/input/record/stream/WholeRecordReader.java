package dev.kmpscan.input.record.stream;

import dev.kmpscan.input.ContentCounts;
import dev.kmpscan.input.Detail;
import dev.kmpscan.input.Extents;
import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.input.Text;
import dev.kmpscan.input.TextReader;
import dev.kmpscan.input.record.Observations;
import dev.kmpscan.options.RecordFormat;
import java.io.IOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads a record to its end before it gives out any of its values: only then is the record known to
 * be well-formed, and its id known. A subclass says what lies between records.
 *
 * @param <P> the parser of one record
 */
abstract class WholeRecordReader<P extends RecordParser> implements TextReader {
  final RecordSplit split;
  final ContentCursor in;
  final P parser;

  private final Function<ContentCursor, P> parsers;
  private final HeldValues held;
  private @Nullable RereadValues reread;

  /** Whichever of {@link #held} and {@link #reread} has the values of the current record. */
  private @Nullable DecodedText values;

  private boolean started;
  private boolean ownsRecords;
  private boolean ended;
  private long records;

  /** The records that this reader has parsed to their end, unlike those of an earlier run. */
  private long wellFormed;

  /** The start of the last record, if the file ends in it: it may still be being written. */
  private @Nullable ResumePoint cut;

  WholeRecordReader(RecordSplit split, Function<ContentCursor, P> parsers) {
    this.split = split;
    this.parsers = parsers;
    in = split.cursor(split.content().bytes(), split.content().start());
    parser = parsers.apply(in);
    held = new HeldValues(split, parser);
  }

  /** Moves to where this split takes over from the one before. False if it never does. */
  boolean takeOver() throws IOException {
    return split.content().isFirst();
  }

  /** Moves to the first character of the next record. False where the next split takes over. */
  abstract boolean findRecord() throws IOException;

  /** Where the extent of the record at the cursor starts. */
  long startOfExtent() {
    return in.offset();
  }

  /** Checks what must follow a record. */
  void endRecord() throws IOException {}

  /** Advice to append to the message of a fault that was found at the cursor. */
  String advice() throws IOException {
    return "";
  }

  /** Passes the rest of a malformed record. False if the format does not show where that ends. */
  boolean skipRecord() throws IOException {
    return false;
  }

  /**
   * Where a later run takes up the file, given the place before which all records have been read.
   */
  ResumePoint resumePoint(ResumePoint boundary) {
    return boundary;
  }

  Observations observations() {
    return parser.observations(wellFormed);
  }

  /** The cursor's place, with the records before it. */
  final ResumePoint here() {
    return in.point().afterRecords(records);
  }

  @Override
  public final @Nullable Text next() throws IOException {
    if (!started) {
      started = true;
      in.skipTo(split.firstOffset());
      ownsRecords = takeOver();
      ended = !ownsRecords;
      records = split.startCounting(in);
    }
    while (values == null || !values.advance()) {
      values = null;
      if (ended) {
        return null;
      }
      readRecord();
    }
    return values;
  }

  @Override
  public final ContentCounts counts() {
    if (!ownsRecords) {
      return ContentCounts.NONE;
    }
    ResumePoint boundary = cut == null ? here() : cut.afterRecords(records - 1);
    return ContentCounts.of(
        boundary.afterRecords(records), split.resumableAt(resumePoint(boundary)), observations());
  }

  @Override
  public final long contentBytes() {
    return split.contentBytes(in);
  }

  @Override
  public final void close() throws IOException {
    if (reread != null) {
      reread.closeStreams();
    }
  }

  private void readRecord() throws IOException {
    try {
      ended = !findRecord();
    } catch (MalformedRecord fault) {
      skip(fault, in.offset() >= split.reported());
      return;
    }
    if (ended) {
      return;
    }
    records++;
    long offset = in.offset();
    long lineFeeds = in.lineFeeds();
    long characters = in.characters();
    boolean isNew = offset >= split.reported();
    Extents extents = split.context().extents();
    boolean fits;
    try {
      in.beginExtent(extents, startOfExtent());
      parser.begin();
      fits = held.take(records);
      in.endExtent();
      endRecord();
    } catch (MalformedRecord fault) {
      skip(fault, isNew);
      cut = ended ? new ResumePoint(offset, lineFeeds, characters) : null;
      endExtent(extents);
      extents.noteUnreadable();
      return;
    }
    wellFormed++;
    endExtent(extents);
    if (isNew || split.seen().lacksPatterns()) {
      values = fits ? held : reread(new ResumePoint(offset, lineFeeds, characters));
      values.isOld = !isNew;
    }
  }

  /** A record of a JSON document has no line end, and looking for one could meet a later fault. */
  private void endExtent(Extents extents) throws IOException {
    boolean takesLines =
        split.context().wants(Detail.EXTENT) && split.options().format() != RecordFormat.JSON;
    extents.end(takesLines ? in.offsetAfterLineEnd() : in.offset());
  }

  private void skip(MalformedRecord fault, boolean isNew) throws IOException {
    in.endExtent();
    String reason = fault.reason() + advice();
    boolean skipped = skipRecord();
    ended = in.peek() == ContentCursor.END;
    if (!skipped && !ended) {
      throw split.giveUp(fault);
    }
    if (isNew) {
      split.context().skip(fault.lineFeeds(), reason);
    }
  }

  private RereadValues reread(ResumePoint start) throws IOException {
    if (reread == null) {
      reread = new RereadValues(split, start.offset(), parsers);
    }
    reread.begin(start, records, parser.id());
    return reread;
  }
}
