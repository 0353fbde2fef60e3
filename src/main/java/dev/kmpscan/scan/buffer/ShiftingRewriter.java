package dev.kmpscan.scan.buffer;

import dev.kmpscan.match.filter.Filter;

/** Rewrites stretches of a buffer, in order, and keeps the way back as {@link Shifts}. */
abstract class ShiftingRewriter extends Rewriter {
  /** Stands for what is left out or invalid. No UTF-8 key has this byte. */
  static final byte NO_MATCH = (byte) 0xff;

  final Shifts shifts = new Shifts();

  byte[] text = {};
  int limit;

  /** The text before this has been rewritten or left out. */
  int done;

  @Override
  public final int lengthBefore(int index) {
    return shifts.lengthBefore(index, length);
  }

  @Override
  public final int start(int index) {
    return shifts.original(index);
  }

  @Override
  public final int end(int index) {
    return shifts.original(index);
  }

  /** Starts at a character, with room for {@code most} bytes. */
  final void begin(SlidingBuffer buffer, int from, int most) {
    text = buffer.bytes();
    limit = buffer.limit();
    int room = most + Filter.PADDING;
    if (bytes.length < room) {
      bytes = new byte[room + room / 8];
    }
    length = 0;
    done = from;
    shifts.reset(from);
  }

  /** Leaves out what is not done before {@code index}. */
  final void skipTo(int index) {
    if (index > done) {
      bytes[length++] = NO_MATCH;
      done = index;
      shifts.align(length, done);
    }
  }
}
