package dev.kmpscan.match.filter;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/**
 * Detects when a loop on the Vector API has become fast. Until C2 has compiled it, such a loop is a
 * hundred times slower than plain Java, and it stays so on a CPU that lacks one of its
 * instructions. A background thread therefore runs and times the loop, while tasks use plain Java.
 */
final class WarmUp {
  /** The warm-up starts after this many bytes. A smaller job is not worth the compiler's time. */
  private static final int START_AFTER_BYTES = 64 << 10;

  /**
   * The warm-up begins with this many calls of one vector each, which move the loop and its callees
   * out of the interpreter.
   */
  private static final int SHORT_CALLS = 300;

  /** The vectors of a full call: enough that the JIT unrolls the loop. */
  private static final int VECTORS_PER_CALL = 24;

  /**
   * The JIT compiles a method only after thousands of calls. Calls without text count towards that
   * and cost almost nothing.
   */
  private static final int EMPTY_CALLS_PER_ROUND = 200;

  /**
   * The threshold for being fast. Every loop is several times faster than this once compiled, and
   * several times slower before.
   */
  private static final long NANOS_PER_BYTE = 1;

  private static final long NANOS_PER_CALL = 2000;

  private static final long TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(60);

  private static final Duration POLL_INTERVAL = Duration.ofMillis(250);

  private final Supplier<ObjIntConsumer<byte[]>> loop;
  private final int lanes;
  private final Duration delay;
  private volatile boolean fast;
  private volatile boolean started;

  /** Updated without a lock: a lost update only delays the start. */
  private int asked;

  /**
   * The loop takes a text and its length, and should return at once if the length is 0. Its vectors
   * have {@code lanes} bytes. Warming up costs half a second of a core, which a short job never
   * regains, so the thread first waits up to {@code delay} for an idle core.
   */
  WarmUp(int lanes, Duration delay, Supplier<ObjIntConsumer<byte[]>> loop) {
    this.lanes = lanes;
    this.delay = delay;
    this.loop = loop;
  }

  boolean isFast() {
    return fast;
  }

  /**
   * Whether the vector loop is ready to search these bytes. If it is not, they count towards
   * starting the warm-up.
   */
  boolean takes(int bytes) {
    if (!started) {
      asked += bytes;
      if (asked >= START_AFTER_BYTES) {
        start();
      }
    }
    return fast;
  }

  private synchronized void start() {
    if (!started) {
      started = true;
      Thread thread = new Thread(this::exercise, "kmpscan-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void exercise() {
    awaitSpareCore();
    ObjIntConsumer<byte[]> exercised = loop.get();
    // The loops search for "a", so the text needs one. A branch that is never taken here would be
    // compiled as a trap that deoptimises the loop.
    int length = VECTORS_PER_CALL * lanes;
    byte[] text = new byte[length + Filter.PADDING];
    text[length / 2] = 'a';
    for (int call = 0; call < SHORT_CALLS; call++) {
      exercised.accept(text, lanes);
    }
    long begun = System.nanoTime();
    for (long spent = 0; !fast && spent < TIMEOUT_NANOS; spent = System.nanoTime() - begun) {
      for (int call = 0; call < EMPTY_CALLS_PER_ROUND; call++) {
        exercised.accept(text, 0);
      }
      long before = System.nanoTime();
      exercised.accept(text, length);
      fast = System.nanoTime() - before < NANOS_PER_BYTE * length + NANOS_PER_CALL;
      // Ever longer pauses leave the core to the compiler and the tasks.
      LockSupport.parkNanos(spent / 256);
    }
  }

  private void awaitSpareCore() {
    double busy = POLL_INTERVAL.toNanos() * (Runtime.getRuntime().availableProcessors() - 0.7);
    for (long looks = delay.dividedBy(POLL_INTERVAL); looks > 0; looks--) {
      long before = cpuNanos();
      LockSupport.parkNanos(POLL_INTERVAL.toNanos());
      if (cpuNanos() - before < busy) {
        return;
      }
    }
  }

  private static long cpuNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
  }
}
