package dev.kmpscan.input.record.stream;

import dev.kmpscan.input.Location;
import dev.kmpscan.input.ResumePoint;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The values of records that are too large to hold, decoded from a second stream as the scanner
 * asks for them.
 *
 * <p>Where array elements have ids of their own, those may be too many to hold too. A match in such
 * an element therefore opens a third stream, which reads ahead to the end of the element. All
 * streams only go forward, so no byte is read more than three times.
 */
final class RereadValues extends DecodedText {
  /** A parser on a stream of its own. */
  private final class Pass implements Closeable {
    final InputStream stream;
    final ContentCursor in;
    final RecordParser parser;
    long begunRecord = -1;

    Pass(long offset) throws IOException {
      stream = split.content().reopen(offset);
      in = split.cursor(stream, offset);
      parser = parsers.apply(in);
    }

    /** Moves to the start of the current record, unless it is in that record already. */
    void enterRecord() throws IOException {
      if (begunRecord != record) {
        begunRecord = record;
        in.skipTo(start.offset());
        in.setCounts(start.lineFeeds(), start.characters());
        parser.begin();
      }
    }

    @Override
    public void close() throws IOException {
      stream.close();
    }
  }

  private final RecordSplit split;
  private final Function<ContentCursor, ? extends RecordParser> parsers;
  private final Pass values;
  private @Nullable Pass ahead;

  private ResumePoint start = ResumePoint.START;
  private long record;
  private @Nullable String recordId;

  /** The name and the id of the current value, which are worked out at its first match. */
  private @Nullable String fieldName;

  private @Nullable String id;
  private boolean valueEnded;

  RereadValues(
      RecordSplit split, long offset, Function<ContentCursor, ? extends RecordParser> parsers)
      throws IOException {
    super(split);
    this.split = split;
    this.parsers = parsers;
    values = new Pass(offset);
  }

  /** Starts on a record that the first reading found well-formed, and found the id of. */
  void begin(ResumePoint recordStart, long number, @Nullable String knownId) throws IOException {
    start = recordStart;
    record = number;
    recordId = knownId;
    values.enterRecord();
  }

  @Override
  boolean advance() throws IOException {
    restart();
    fieldName = null;
    valueEnded = false;
    return values.parser.nextValue();
  }

  @Override
  boolean decodeMore() throws IOException {
    if (valueEnded) {
      return false;
    }
    valueEnded = values.parser.decode(buffer.drop(), map);
    return true;
  }

  @Override
  void name(Location match) throws IOException {
    if (fieldName == null) {
      fieldName = values.parser.fieldName(values.parser.field());
      String ofElement = idOfElement(values.parser.element());
      id = ofElement != null ? ofElement : recordId;
    }
    match.record = record;
    match.id = id;
    match.field = fieldName;
  }

  void closeStreams() throws IOException {
    try (values) {
      if (ahead != null) {
        ahead.close();
      }
    }
  }

  private @Nullable String idOfElement(long element) throws IOException {
    if (element == 0) {
      return null;
    }
    if (ahead == null) {
      ahead = new Pass(start.offset());
    }
    ahead.enterRecord();
    return ahead.parser.readIdOf(element);
  }
}
