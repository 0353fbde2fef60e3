package dev.kmpscan.match.filter;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs each kernel in plain Java until its Vector API version has finished its {@link WarmUp}. */
final class WarmingKernels extends Kernels {
  private static final MaskedKey EXERCISE_KEY = MaskedKey.exact(new byte[] {'a'});

  /** A job that keeps all cores busy for this long is likely to repay a warm-up. */
  private static final Duration DELAY = Duration.ofSeconds(1);

  final Kernels vector;
  private final Kernels plain = new PlainKernels("no vector loop had been compiled yet");
  private final WarmUp counting;

  private final WarmUp masks;
  private final WarmUp pairedMasks;
  private final Map<Integer, WarmUp> probing;

  WarmingKernels(Kernels vector) {
    this.vector = vector;
    counting =
        new WarmUp(
            vector.lanes(),
            DELAY,
            () -> (text, length) -> vector.count(text, 0, length, (byte) 'a'));
    masks = warmUpOfList(BucketMasks.BUCKETS);
    pairedMasks = warmUpOfList(BucketMasks.BUCKETS + 1);
    probing =
        Stream.of(ProbeFilter.PAIR, ProbeFilter.FEW, ProbeFilter.MANY)
            .collect(
                Collectors.toUnmodifiableMap(
                    probes -> probes,
                    probes -> warmUp(() -> vector.probeFilter(EXERCISE_KEY, probes))));
  }

  @Override
  public String description() {
    boolean hasRun =
        Stream.concat(Stream.of(counting, masks, pairedMasks), probing.values().stream())
            .anyMatch(WarmUp::isFast);
    return (hasRun ? vector : plain).description();
  }

  @Override
  public int count(byte[] text, int from, int to, byte value) {
    return (counting.takes(to - from) ? vector : plain).count(text, from, to, value);
  }

  @Override
  Filter probeFilter(MaskedKey key, int probes) {
    return new WarmingFilter(
        vector.probeFilter(key, probes),
        plain.probeFilter(key, probes),
        Objects.requireNonNull(probing.get(probes)));
  }

  @Override
  public Filter shortListFilter(List<MaskedKey> keys) {
    return keys.size() <= MOST_PROBED
        ? super.shortListFilter(keys)
        : new WarmingFilter(
            vector.shortListFilter(keys),
            plain.shortListFilter(keys),
            BucketMasks.isPaired(keys.size()) ? pairedMasks : masks);
  }

  private WarmUp warmUpOfList(int keys) {
    return warmUp(() -> vector.shortListFilter(Collections.nCopies(keys, EXERCISE_KEY)));
  }

  private WarmUp warmUp(Supplier<Filter> filters) {
    return new WarmUp(
        vector.lanes(),
        DELAY,
        () -> {
          Filter filter = filters.get();
          int[] out = new int[Filter.STRIPE];
          return (text, length) -> filter.candidates(text, 0, length, out);
        });
  }

  /**
   * Reports the vector filter's {@link #cost}, so that the selector tries it and the warm-up
   * starts. While the plain filter runs instead, the difference is reported as extra cost.
   */
  private static final class WarmingFilter implements Filter {
    private final Filter vector;
    private final Filter plain;
    private final WarmUp warmUp;
    private final double premium;

    /** What the plain filter covered in the last call. */
    private int plainBytes;

    /** What the plain filter has covered since the usage was drained. */
    private long allPlainBytes;

    WarmingFilter(Filter vector, Filter plain, WarmUp warmUp) {
      this.vector = vector;
      this.plain = plain;
      this.warmUp = warmUp;
      this.premium = plain.cost() - vector.cost();
    }

    @Override
    public String name() {
      return (warmUp.isFast() ? vector : plain).name();
    }

    @Override
    public void drainUsage(long covered, Map<String, Long> bytesByFilter) {
      if (allPlainBytes > 0) {
        plain.drainUsage(Math.min(covered, allPlainBytes), bytesByFilter);
      }
      if (covered > allPlainBytes && warmUp.isFast()) {
        vector.drainUsage(covered - allPlainBytes, bytesByFilter);
      }
      allPlainBytes = 0;
    }

    @Override
    public double cost() {
      return vector.cost();
    }

    @Override
    public double lastExtraCost() {
      return plainBytes > 0 ? premium * plainBytes : vector.lastExtraCost();
    }

    @Override
    public void adapt(TextSample sample) {
      vector.adapt(sample);
      if (!warmUp.isFast()) {
        plain.adapt(sample);
      }
    }

    @Override
    public int candidates(byte[] text, int from, int to, int[] out) {
      boolean warm = warmUp.takes(to - from);
      plainBytes = warm ? 0 : to - from;
      allPlainBytes += plainBytes;
      return (warm ? vector : plain).candidates(text, from, to, out);
    }
  }
}
