package dev.kmpscan.input.record.parquet;

import dev.kmpscan.diagnostic.Heap;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CancellationException;

/**
 * The memory that one reader has claimed for its row group. The tasks of a JVM share its heap, so a
 * reader waits while the claims of all readers would pass the limit. Only a row group that passes
 * the limit by itself is refused, so a refusal does not depend on what runs beside it.
 */
final class HeapShare {
  /** What the readers of one JVM have claimed. Its monitor guards their claims too. */
  static final class Pool {
    private final long limit;
    private long claimed;

    /** The readers that have a claim and are not waiting, and so will release it in time. */
    private int working;

    Pool(long limit) {
      this.limit = limit;
    }
  }

  private static final Pool HALF_THE_HEAP = new Pool(Runtime.getRuntime().maxMemory() / 2);

  /** A working reader may itself be waiting for Spark's memory, so no wait is endless. */
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);

  private final Pool pool;
  private long claimed;

  HeapShare() {
    this(HALF_THE_HEAP);
  }

  HeapShare(Pool pool) {
    this.pool = pool;
  }

  /** Why a row group is refused, with what to do about it. */
  static String tooLarge(String problem) {
    return problem + ": give fewer columns with --field, or " + Heap.ADVICE;
  }

  /**
   * Claims more bytes. If every other reader with a claim is waiting too, this one goes past the
   * limit, because none of them would ever release anything.
   */
  void claim(long bytes) throws IOException {
    if (bytes <= 0) {
      return;
    }
    if (bytes > pool.limit - claimed) {
      throw new IOException(
          tooLarge(
              "it needs at least " + ((claimed + bytes) >> 20) + " MiB, more than half the heap"));
    }
    synchronized (pool) {
      pool.working -= claimed > 0 ? 1 : 0;
      try {
        awaitRoom(bytes);
      } finally {
        pool.working++;
        pool.claimed += bytes;
        claimed += bytes;
      }
    }
  }

  void release() {
    if (claimed > 0) {
      synchronized (pool) {
        pool.working--;
        pool.claimed -= claimed;
        claimed = 0;
        pool.notifyAll();
      }
    }
  }

  private void awaitRoom(long bytes) {
    try {
      while (pool.claimed + bytes > pool.limit && pool.working > 0) {
        long start = System.nanoTime();
        pool.wait(LONGEST_WAIT.toMillis());
        if (System.nanoTime() - start >= LONGEST_WAIT.toNanos()) {
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted while waiting for memory");
    }
  }
}
