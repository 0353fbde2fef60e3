package dev.kmpscan.format;

import dev.kmpscan.result.Rows;
import java.io.Closeable;
import java.io.IOException;

/** Writes rows in one format. */
public interface RowWriter extends Closeable {
  /** Writes the row that the cursor is on. */
  void write(Rows row) throws IOException;
}
