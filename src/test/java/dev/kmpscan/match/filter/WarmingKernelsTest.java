package dev.kmpscan.match.filter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What {@code --verbose} is told while the vector loops warm up. */
class WarmingKernelsTest {
  private static final MaskedKey KEY = MaskedKey.exact(Bytes.utf8("key"));
  private static final byte[] TEXT = new byte[Filter.STRIPE + Filter.PADDING];

  private final CountDownLatch compiled = new CountDownLatch(1);
  private final Kernels kernels = new WarmingKernels(new SlowUntilCompiled());

  @Test
  @Timeout(60)
  void bytesAreCountedUnderTheCodeThatSearchedThem() throws InterruptedException {
    Filter filter = kernels.probeFilter(KEY, ProbeFilter.PAIR);
    String plain = new PlainProbeFilter(KEY, ProbeFilter.PAIR).name();
    long early = search(filter, 20);
    assertThat(kernels.description()).startsWith("plain Java loops");

    compiled.countDown();
    while (!kernels.description().equals("vector kernels")) {
      Thread.sleep(1);
    }
    long late = search(filter, 3);
    assertThat(usage(filter, early + late)).isEqualTo(Map.of(plain, early, "vector filter", late));
    assertThat(usage(filter, search(filter, 3))).isEqualTo(Map.of("vector filter", late));
  }

  @Test
  void twoFiltersOfOneKindCountTheTextOnce() {
    Filter both = kernels.shortListFilter(List.of(KEY, KEY));
    assertThat(usage(both, search(both, 2)))
        .isEqualTo(Map.of(new PlainProbeFilter(KEY, ProbeFilter.FEW).name(), 2L * Filter.STRIPE));
  }

  private static long search(Filter filter, int stripes) {
    for (int i = 0; i < stripes; i++) {
      filter.candidates(TEXT, 0, Filter.STRIPE, new int[Filter.STRIPE]);
    }
    return (long) stripes * Filter.STRIPE;
  }

  private static Map<String, Long> usage(Filter filter, long covered) {
    Map<String, Long> bytesByFilter = new HashMap<>();
    filter.drainUsage(covered, bytesByFilter);
    return bytesByFilter;
  }

  private final class SlowUntilCompiled extends Kernels {
    @Override
    public String description() {
      return "vector kernels";
    }

    @Override
    public int count(byte[] text, int from, int to, byte value) {
      return countEach(text, from, to, value);
    }

    @Override
    Filter probeFilter(MaskedKey key, int probes) {
      return new Filter() {
        @Override
        public String name() {
          return "vector filter";
        }

        @Override
        public double cost() {
          return 0;
        }

        @Override
        public int candidates(byte[] text, int from, int to, int[] out) {
          if (to > from && compiled.getCount() > 0) {
            LockSupport.parkNanos(TimeUnit.MICROSECONDS.toNanos(200));
          }
          return 0;
        }
      };
    }
  }
}
