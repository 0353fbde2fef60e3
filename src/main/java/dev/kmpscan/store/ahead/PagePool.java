package dev.kmpscan.store.ahead;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * The memory that a JVM's tasks read ahead into. Pages are reused, because the garbage collector
 * would otherwise copy all that is in flight at every collection. It may take the free ones if the
 * heap runs short.
 */
final class PagePool {
  static final int PAGE = 64 << 10;

  static final PagePool OF_THIS_JVM = new PagePool();

  private SoftReference<Deque<byte[]>> free = new SoftReference<>(new ArrayDeque<>());
  private long reservedBytes;
  private int tasks;

  /** The memory that this many bytes take. */
  static long roundUp(long bytes) {
    return (bytes + PAGE - 1) / PAGE * PAGE;
  }

  synchronized void addTask() {
    tasks++;
  }

  synchronized void removeTask() {
    tasks--;
  }

  /** One task's part of the budget. */
  synchronized long share(long budget) {
    return budget / Math.max(1, tasks);
  }

  /** Reserves the memory, unless all tasks together would then have more than the budget. */
  synchronized boolean tryReserve(long bytes, long budget) {
    boolean fits = reservedBytes + bytes <= budget;
    reservedBytes += fits ? bytes : 0;
    return fits;
  }

  synchronized long reservedBytes() {
    return reservedBytes;
  }

  /** A page for memory that has been reserved. It holds any bytes. */
  byte[] take() {
    byte[] page;
    synchronized (this) {
      page = freePages().pollFirst();
    }
    return page != null ? page : new byte[PAGE];
  }

  /** Ends a reservation, and takes back the pages that were taken for it. */
  synchronized void release(long bytes, List<byte[]> pages) {
    reservedBytes -= bytes;
    pages.forEach(freePages()::addFirst);
  }

  private Deque<byte[]> freePages() {
    Deque<byte[]> pages = free.get();
    if (pages == null) {
      pages = new ArrayDeque<>();
      free = new SoftReference<>(pages);
    }
    return pages;
  }
}
