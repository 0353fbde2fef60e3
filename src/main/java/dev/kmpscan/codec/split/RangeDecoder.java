package dev.kmpscan.codec.split;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.codec.Checksum;
import dev.kmpscan.codec.Decompressor;
import dev.kmpscan.codec.Seam;
import dev.kmpscan.diagnostic.Warning;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decodes from the start of a range to the end of the file, so that a reader can continue past
 * {@link #end} for its overlap. A range without a seam has no content.
 */
public final class RangeDecoder extends BulkInputStream implements Decompressor.Listener {
  private final CompressedRange range;
  private final @Nullable Seam start;
  private final @Nullable Decompressor content;
  private long delivered;

  private long end = Long.MAX_VALUE;
  private Seam endSeam = Seam.FILE_END;
  private Checksum checksum = Checksum.EMPTY;
  private boolean partial;
  private RangeOutcome.@Nullable Unchecked unchecked;

  public RangeDecoder(
      CompressedRange range, StoredBytes file, String path, Consumer<Warning> warnings)
      throws IOException {
    this.range = range;
    this.start = range.findStart(file).orElse(null);
    if (start == null) {
      content = null;
      end = 0;
    } else {
      content =
          new Decompressor(
              range.layout().kind().codec(), file.fromBit(start.bit()), path, warnings);
      content.startAt(start, range.window(), range.checksum());
      content.listen(this);
    }
  }

  /** The range's own content bytes; {@link Long#MAX_VALUE} until a byte past them is asked for. */
  public long end() {
    return end;
  }

  public RangeOutcome outcome() {
    return new RangeOutcome(start, unchecked, endSeam, checksum, partial);
  }

  /** Returns the same range with its start filled in, so that a second read need not guess it. */
  public CompressedRange again() {
    return range.startingAt(start == null ? Seam.FILE_END : start, range.checksum());
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    int read = content == null ? -1 : content.read(into, offset, length);
    delivered += Math.max(read, 0);
    return read;
  }

  @Override
  public void atSeam(Seam seam, Checksum soFar, boolean isPartial) {
    if (end == Long.MAX_VALUE
        && seam.bit() >= range.to()
        && seam.startsMember() == range.layout().kind().startsMember()) {
      end = delivered;
      endSeam = seam;
      checksum = soFar;
      partial = isPartial;
    }
  }

  @Override
  public void unchecked(Checksum sinceStart, Checksum stated) {
    unchecked = new RangeOutcome.Unchecked(sinceStart, stated);
  }

  @Override
  public void close() throws IOException {
    if (content != null) {
      content.close();
    }
  }
}
