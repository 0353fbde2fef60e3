package dev.kmpscan.input;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The texts of one split, in stored order. Each kind of input has one of these. */
public interface TextReader extends Closeable {
  /** The next text, which is valid until the next call; or null at the end of the split. */
  @Nullable Text next() throws IOException;

  /** The content that the split stands for. Over a file's splits, it adds up to the file's. */
  long contentBytes();

  /** What it has counted, once {@link #next} has returned null or has thrown. */
  ContentCounts counts();

  /** Leaves the rest of the current member unread. Returns false if this reads no archive. */
  default boolean skipMember() throws IOException {
    return false;
  }

  /** Frees what the reader opened itself. */
  @Override
  default void close() throws IOException {}
}
