package dev.kmpscan.match.filter;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.kmpscan.bytes.Words;
import java.lang.management.ManagementFactory;
import java.util.List;

/**
 * The inner loops that exist twice: with the Vector API, and in plain Java that the JIT vectorises.
 * Each JVM decides once for itself, so a driver and its executors may differ.
 */
public abstract class Kernels {
  /** The fastest kernels that this JVM can run. */
  public static final Kernels BEST = Loader.load();

  /** For so few keys, probing for each is as quick as any filter for them all. */
  static final int MOST_PROBED = 2;

  Kernels() {}

  /** Which kernels these are, and why. */
  public abstract String description();

  /** The number of bytes in {@code text[from, to)} that equal {@code value}. */
  public abstract int count(byte[] text, int from, int to, byte value);

  /**
   * Copies the ASCII that {@code text[from, to)} starts with, in lower case if asked, and says how
   * many bytes that was. Up to {@link Filter#PADDING} bytes after them may be overwritten.
   */
  public int copyAscii(byte[] text, int from, int to, byte[] into, int at, boolean lower) {
    int copied = 0;
    for (; copied <= to - from - Long.BYTES; copied += Long.BYTES) {
      long word = Words.at(text, from + copied);
      Words.put(into, at + copied, lower ? lower(word) : word);
      if ((word & Words.TOP_BITS) != 0) {
        return copied + Long.numberOfTrailingZeros(word & Words.TOP_BITS) / Byte.SIZE;
      }
    }
    for (; copied < to - from && text[from + copied] >= 0; copied++) {
      byte next = text[from + copied];
      into[at + copied] = (byte) (lower && next >= 'A' && next <= 'Z' ? next | 0x20 : next);
    }
    return copied;
  }

  /** Copies {@code text[from, to)} with its ASCII in lower case, and other bytes as they are. */
  public void lowerAscii(byte[] text, int from, int to, byte[] into, int at) {
    int whole = (to - from) & -Long.BYTES;
    for (int i = 0; i < whole; i += Long.BYTES) {
      Words.put(into, at + i, lower(Words.at(text, from + i)));
    }
    for (int i = whole; i < to - from; i++) {
      into[at + i] = (byte) lower(text[from + i]);
    }
  }

  /** The bytes that one step of these kernels takes. */
  int lanes() {
    return Long.BYTES;
  }

  abstract Filter probeFilter(MaskedKey key, int probes);

  /** A filter for up to a few dozen keys. */
  public Filter shortListFilter(List<MaskedKey> keys) {
    return UnionFilter.of(
        keys.stream()
            .map(key -> probeFilter(key, key.length() > 2 ? ProbeFilter.FEW : ProbeFilter.PAIR))
            .toList());
  }

  /** An ASCII byte gets its top bit from exactly one of the two sums if it is a capital. */
  private static long lower(long word) {
    long low = word & ~Words.TOP_BITS;
    long capitals = (low + (0x80 - 'A') * Words.ONES) ^ (low + (0x7f - 'Z') * Words.ONES);
    return word | (capitals & ~word & Words.TOP_BITS) >>> 2;
  }

  static int countEach(byte[] text, int from, int to, byte value) {
    int count = 0;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      count += Long.bitCount(Words.zeros(Words.at(text, at) ^ Words.repeat(value)));
    }
    for (; at < to; at++) {
      count += text[at] == value ? 1 : 0;
    }
    return count;
  }

  private static final class Loader {
    static Kernels load() {
      if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
        return new PlainKernels("the JVM was started without --add-modules jdk.incubator.vector");
      }
      try {
        if (!optimisingCompilerRuns()) {
          return new PlainKernels("the Vector API is slow without the C2 compiler");
        }
        return new WarmingKernels(
            Class.forName("dev.kmpscan.match.filter.VectorKernels")
                .asSubclass(Kernels.class)
                .getDeclaredConstructor()
                .newInstance());
      } catch (ReflectiveOperationException | LinkageError | IllegalArgumentException e) {
        Throwable reason = e.getCause() == null ? e : e.getCause();
        return new PlainKernels("the Vector API is not usable here: " + reason);
      }
    }

    private static boolean optimisingCompilerRuns() {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm != null
          && vm.getVMOption("UseCompiler").getValue().equals("true")
          && vm.getVMOption("TieredStopAtLevel").getValue().equals("4");
    }
  }
}
