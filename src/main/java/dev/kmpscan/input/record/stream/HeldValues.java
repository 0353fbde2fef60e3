package dev.kmpscan.input.record.stream;

import dev.kmpscan.input.Location;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The values of one record, decoded and kept until the record is known to be well-formed. */
final class HeldValues extends DecodedText {
  private final RecordParser parser;
  private final int capacity;

  /**
   * Where each value ends in the buffer. A separator byte follows each, so that no two values'
   * anchors share an offset.
   */
  private int[] ends = new int[16];

  private int[] fields = new int[16];
  private int count;
  private int shown;
  private long record;
  private @Nullable String fieldName;
  private @Nullable String id;

  HeldValues(RecordSplit split, RecordParser parser) {
    super(split);
    this.parser = parser;
    this.capacity = split.sizes().held();
  }

  /** Parses a record to its end, and says whether all its values could be kept. */
  boolean take(long number) throws IOException {
    restart();
    record = number;
    count = 0;
    shown = -1;
    boolean fits = true;
    while (parser.nextValue()) {
      fits = fits && add();
    }
    return fits;
  }

  @Override
  boolean advance() {
    if (shown + 1 >= count) {
      return false;
    }
    shown++;
    show(shown == 0 ? 0 : ends[shown - 1] + 1, ends[shown]);
    fieldName = null;
    return true;
  }

  @Override
  boolean decodeMore() {
    return false;
  }

  @Override
  void name(Location match) {
    if (fieldName == null) {
      fieldName = parser.fieldName(fields[shown]);
      id = parser.id(fields[shown]);
    }
    match.record = record;
    match.id = id;
    match.field = fieldName;
  }

  @Override
  public void release(long offset) {}

  private boolean add() throws IOException {
    int room = capacity - parser.holdFields() - 2 * Integer.BYTES * count;
    for (boolean whole = false; !whole; ) {
      if (buffer.size + map.memory() > room) {
        return false;
      }
      whole = parser.decode(buffer, map);
    }
    if (count == ends.length) {
      ends = Arrays.copyOf(ends, 2 * count);
      fields = Arrays.copyOf(fields, 2 * count);
    }
    ends[count] = buffer.size;
    fields[count++] = parser.field();
    buffer.append('\n');
    return true;
  }
}
