package dev.kmpscan.input.record.stream;

import dev.kmpscan.input.Location;
import dev.kmpscan.input.ResumePoint;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The values of records that are too large to hold, decoded from a second stream as the scanner
 * asks for them. That stream only goes forward, so no byte is read more than twice.
 */
final class RereadValues extends DecodedText {
  private final InputStream stream;
  private final ContentCursor in;
  private final RecordParser parser;

  private long record;
  private @Nullable String id;
  private @Nullable String fieldName;
  private boolean valueEnded;

  RereadValues(
      RecordSplit split, long offset, Function<ContentCursor, ? extends RecordParser> parsers)
      throws IOException {
    super(split);
    stream = split.content().reopen(offset);
    in = split.cursor(stream, offset);
    parser = parsers.apply(in);
  }

  /** Starts on a record that the first reading found well-formed, and found the id of. */
  void begin(ResumePoint start, long number, @Nullable String knownId) throws IOException {
    in.skipTo(start.offset());
    in.setCounts(start.lineFeeds(), start.characters());
    parser.begin();
    record = number;
    id = knownId;
  }

  @Override
  boolean advance() throws IOException {
    restart();
    fieldName = null;
    valueEnded = false;
    return parser.nextValue();
  }

  @Override
  boolean decodeMore() throws IOException {
    if (valueEnded) {
      return false;
    }
    valueEnded = parser.decode(buffer.drop(), map);
    return true;
  }

  @Override
  void name(Location match) {
    if (fieldName == null) {
      fieldName = parser.fieldName(parser.field());
    }
    match.record = record;
    match.id = id;
    match.field = fieldName;
  }

  void closeStream() throws IOException {
    stream.close();
  }
}
