package dev.kmpscan.input.record.stream;

import dev.kmpscan.input.record.Observations;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Pulls the values that are to be searched out of one record after another. */
interface RecordParser {
  /** Starts on the record at the cursor. */
  void begin() throws IOException;

  /** Passes what is left of a value, and moves to the next. False after a well-formed record. */
  boolean nextValue() throws IOException;

  /** Appends a step of the value and its anchors, and says whether that was the last. */
  boolean decode(TextBuffer text, OffsetMap map) throws IOException;

  /** A handle on the value's path, valid until the next value. */
  int field();

  /** Keeps the handles given so far valid for the whole record, and gives their memory. */
  int holdFields();

  String fieldName(int field);

  /** Known at the end of the record. */
  @Nullable String id();

  /** Those of all the records so far, which are this many. */
  Observations observations(long records);
}
