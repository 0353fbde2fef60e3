package dev.kmpscan.match.filter;

import dev.kmpscan.bytes.Swar;

/** Kernels that need no JVM flag. They are SWAR loops, written so that the JIT vectorises them. */
final class PlainKernels extends Kernels {
  private static final int ROW_WORDS = 128;
  private static final int ROW = ROW_WORDS * Long.BYTES;

  /**
   * Each byte of a tally counts the matches in one column, so it would overflow after this many
   * rows.
   */
  private static final int ROWS_PER_TALLY = 255;

  private final String reason;

  PlainKernels(String reason) {
    this.reason = reason;
  }

  @Override
  public String description() {
    return "plain Java loops, because " + reason;
  }

  @Override
  public int count(byte[] text, int from, int to, byte value) {
    int count = 0;
    int at = from;
    while (to - at >= ROW) {
      long[] tally = new long[ROW_WORDS];
      for (int row = 0; row < ROWS_PER_TALLY && to - at >= ROW; row++, at += ROW) {
        addRow(text, at, Swar.repeat(value), tally);
      }
      for (long columns : tally) {
        long pairs = (columns & 0x00ff00ff00ff00ffL) + ((columns >>> 8) & 0x00ff00ff00ff00ffL);
        count += (int) ((pairs * 0x0001000100010001L) >>> 48);
      }
    }
    return count + countEach(text, at, to, value);
  }

  private static void addRow(byte[] text, int at, long wanted, long[] tally) {
    for (int i = 0; i < ROW_WORDS; i++) {
      tally[i] += Swar.zeros(Swar.at(text, at + Long.BYTES * i) ^ wanted) >>> 7;
    }
  }

  @Override
  Filter probeFilter(MaskedKey key, int probes) {
    return new PlainProbeFilter(key, probes);
  }
}
