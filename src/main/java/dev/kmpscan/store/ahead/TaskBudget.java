package dev.kmpscan.store.ahead;

/**
 * How much one task may read ahead. It has an equal share of the JVM's budget. Within that, it
 * earns credit by reading what was fetched, and loses credit by leaving it unread. So a scan that
 * stops at each file's first match, or jumps about in a zip, soon fetches little more than it
 * reads.
 */
final class TaskBudget implements AutoCloseable {
  /**
   * A request costs a core as much as receiving a few MiB does, so long streams get ranges this
   * large.
   */
  static final long LARGEST_RANGE = 8 << 20;

  /**
   * A store sends this much in less time than it takes to answer, so smaller ranges gain little.
   */
  private static final long SMALL_RANGE = 2 << 20;

  // Ranges are made smaller until a stream has this many, and a task's share holds this many.
  private static final int RANGES_PER_STREAM = 8;
  private static final int RANGES_PER_SHARE = 16;

  /** More would only wait in the queue, and hold up those of other tasks. */
  private static final int MOST_RANGES = 256;

  private static final int CREDIT_PER_BYTE_READ = 2;
  private static final int DEBIT_PER_BYTE_WASTED = 4;

  private final PagePool pool = PagePool.OF_THIS_JVM;
  private final long budget;
  private long credit;
  private long held;
  private int ranges;

  TaskBudget(long budget, boolean mayStopEarly) {
    this.budget = budget;
    this.credit = mayStopEarly ? 0 : budget;
    pool.addTask();
  }

  /** How far past its position an open file may be fetched. */
  long credit() {
    return credit;
  }

  /** The size of ranges for a stream of this length, so that several can be under way at once. */
  long rangeSize(long streamLength) {
    long share = pool.share(budget);
    long large =
        Math.min(
            LARGEST_RANGE, Math.min(streamLength / RANGES_PER_STREAM, share / RANGES_PER_SHARE));
    return PagePool.roundUp(Math.max(1, Math.max(large, Math.min(SMALL_RANGE, share / 4))));
  }

  /** Later files leave a quarter of the share free, so that they cannot starve the open one. */
  boolean tryReserve(long bytes, boolean isForOpenFile) {
    long share = pool.share(budget);
    return ranges < MOST_RANGES
        && held + bytes <= (isForOpenFile ? share : share - share / 4)
        && reserve(bytes, budget);
  }

  /** A task never waits for memory, so the range that it needs now may exceed the budget. */
  void reserveAnyway(long bytes) {
    reserve(bytes, Long.MAX_VALUE);
  }

  void onRead(long bytes) {
    credit = Math.min(budget, credit + CREDIT_PER_BYTE_READ * bytes);
  }

  void onDiscarded(long memory, long unreadBytes) {
    held -= memory;
    ranges--;
    credit = Math.max(0, credit - DEBIT_PER_BYTE_WASTED * unreadBytes);
  }

  @Override
  public void close() {
    pool.removeTask();
  }

  private boolean reserve(long bytes, long limit) {
    boolean fits = pool.tryReserve(bytes, limit);
    if (fits) {
      held += bytes;
      ranges++;
    }
    return fits;
  }
}
