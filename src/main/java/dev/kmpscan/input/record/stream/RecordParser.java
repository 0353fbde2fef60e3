package dev.kmpscan.input.record.stream;

import dev.kmpscan.input.record.Observations;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Pulls the values that are to be searched out of one record after another. */
interface RecordParser {
  /** Starts on the record at the cursor. */
  void begin() throws IOException;

  /**
   * Passes what is left of a value, and moves to the next. False once the record has ended and is
   * well-formed.
   */
  boolean nextValue() throws IOException;

  /**
   * Appends the next part of the value to {@code text} and its anchors to {@code map}. True if that
   * was the last part.
   */
  boolean decode(TextBuffer text, OffsetMap map) throws IOException;

  /** A handle on the value's path, valid until the next value. */
  int field();

  /**
   * Keeps the handles given so far valid for the whole record, and gives the bytes of memory that
   * this takes.
   */
  int holdFields();

  String fieldName(int field);

  /** The id of the whole record, which is known once the record has ended. */
  @Nullable String id();

  /** The id that applies to a held value, which is known once the record has ended. */
  default @Nullable String id(int field) {
    return id();
  }

  /**
   * The number of the array element that has an id of its own and holds the current value. It is 0
   * if there is none.
   */
  default long element() {
    return 0;
  }

  /**
   * Parses on past the end of an element of this record, and gives its id. The number comes from
   * {@link #element} of another parser of the same record, and must not be less than the last one.
   */
  default @Nullable String readIdOf(long element) throws IOException {
    return null;
  }

  /** What has been seen in the records so far, whose number the caller gives. */
  Observations observations(long records);
}
