package dev.kmpscan.match.filter;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.kmpscan.bytes.Swar;
import java.lang.management.ManagementFactory;
import java.util.List;

/**
 * The inner loops that have two implementations: one on the Vector API, and one in plain Java that
 * the JIT vectorises. Each JVM chooses once for itself, so a driver and its executors may differ.
 */
public abstract class Kernels {
  /** The fastest kernels that this JVM can run. */
  public static final Kernels BEST = Loader.load();

  /** With up to this many keys, one probe filter for each key is as fast as any combined filter. */
  public static final int MOST_PROBED = 2;

  Kernels() {}

  /** Tells the user which implementation this is, and why it was chosen. */
  public abstract String description();

  /** The number of bytes in {@code text[from, to)} that equal {@code value}. */
  public abstract int count(byte[] text, int from, int to, byte value);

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

  static int countEach(byte[] text, int from, int to, byte value) {
    int count = 0;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      count += Long.bitCount(Swar.zeros(Swar.at(text, at) ^ Swar.repeat(value)));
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
