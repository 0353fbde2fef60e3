package dev.kmpscan.input.archive;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The entries of one archive that have content, in stored order. */
public interface Archive extends Closeable {
  /** A member as it is stored. Its bytes can be opened once, before the next entry is asked for. */
  record Entry(String name, Opener bytes) {}

  /**
   * Opens an entry. An error in opening or reading affects only this entry, unless {@link #next}
   * throws it again.
   */
  interface Opener {
    InputStream open() throws IOException;
  }

  /**
   * The next entry, or null at the end. After a fault it may be called again: it goes on past the
   * damage if it can, and otherwise ends.
   */
  @Nullable Entry next() throws IOException;

  @Override
  default void close() throws IOException {}
}
