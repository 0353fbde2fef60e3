package dev.kmpscan.store;

import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The CRC-32 of a span of a file, taken from the reads that pass over it anyway. */
final class SpanChecksum {
  private final CRC32 crc = new CRC32();
  private final long end;
  private long next;

  SpanChecksum(Span span) {
    next = span.from();
    end = span.to();
  }

  void notice(long position, byte[] bytes, int offset, int length) {
    long to = Math.min(end, position + length);
    if (position <= next && next < to) {
      crc.update(bytes, offset + (int) (next - position), (int) (to - next));
      next = to;
    }
  }

  /** Null unless the whole span has been read, in order. */
  @Nullable Integer value() {
    return next == end ? Integer.valueOf((int) crc.getValue()) : null;
  }
}
