package dev.kmpscan.input;

import dev.kmpscan.input.record.RecordTotals;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The texts of one split, in stored order. Each kind of input is one of these. */
public interface TextReader extends Closeable {
  /** The next text, which is valid until the next call; or null at the end of the split. */
  @Nullable Text next() throws IOException;

  /** The content that the split stands for. Over a file's splits, it adds up to the file's. */
  long contentBytes();

  /** Where the next split or run takes over, with the counts since this split did. */
  ResumePoint reached();

  /** What its records add up to, once {@link #next} has returned null or thrown. */
  default RecordTotals recordTotals() {
    return RecordTotals.NONE;
  }

  /** Frees what the reader opened itself. */
  @Override
  default void close() throws IOException {}
}
