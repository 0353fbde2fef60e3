package dev.kmpscan.input.record.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.input.Location;
import dev.kmpscan.input.Range;
import dev.kmpscan.input.Text;
import dev.kmpscan.text.Encoding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The current value of a row, as the scanner reads it. A match in it has a position, but no offset
 * in the file.
 */
final class ParquetText extends BulkInputStream implements Text {
  private static final Encoding UTF_8 = Encoding.utf8();

  /** Hears of each match in the current row. */
  interface RowListener {
    void onMatch() throws IOException;
  }

  private final CurrentId id;
  private final RowListener listener;
  private ByteBuffer value = ByteBuffer.allocate(0);
  private long record;
  private @Nullable Node row;

  /** The value's path, which is worked out at its first match. */
  private @Nullable String field;

  ParquetText(CurrentId id, RowListener listener) {
    this.listener = listener;
    this.id = id;
  }

  void beginRow(long number, Node node) {
    record = number;
    row = node;
  }

  void show(ByteBuffer bytes) {
    value = bytes;
    field = null;
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) {
    int count = Math.min(length, value.remaining());
    value.get(into, offset, count);
    return count == 0 ? -1 : count;
  }

  @Override
  public InputStream bytes() {
    return this;
  }

  @Override
  public Encoding encoding() {
    return UTF_8;
  }

  @Override
  public Range range() {
    return Range.WHOLE;
  }

  @Override
  public void locate(Location match) throws IOException {
    listener.onMatch();
    if (field == null) {
      StringBuilder path = new StringBuilder();
      Objects.requireNonNull(row).appendPath(path);
      field = path.toString();
    }

    match.record = record;
    match.id = id.text();
    match.field = field;
    match.position = match.characters;
  }
}
