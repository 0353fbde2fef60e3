package dev.kmpscan.store.ahead;

import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.ReadListener;
import dev.kmpscan.store.RemoteFile;
import dev.kmpscan.store.Span;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * One request for a range of a file. A thread of the {@link RequestQueue} fills its pages, and the
 * task may read each page as soon as it is full. A fault is kept until the task reads up to it.
 */
final class RangeFetch {
  /** How often a task that waits looks whether it has been killed. */
  private static final long POLL_MILLIS = 50;

  final long from;
  final long to;
  private final RemoteFile remote;
  private final RequestQueue queue;
  private final Caller caller;

  // The fields below are guarded by this object's lock.
  private final List<byte[]> pages = new ArrayList<>();
  private long filled;
  private @Nullable Throwable fault;
  private boolean hasStarted;
  private boolean isUrgent;
  private boolean isDiscarded;
  private @Nullable Thread fetching;

  /** The memory for it has been reserved in the pool, and is released once it is discarded. */
  RangeFetch(RemoteFile remote, Span span, Caller caller) {
    this.remote = remote;
    this.queue = RequestQueue.of(remote);
    this.caller = caller;
    from = span.from();
    to = span.to();
    filled = from;
  }

  long memory() {
    return PagePool.roundUp(to - from);
  }

  void enqueue() {
    queue.add(this);
  }

  /** Puts it first in the queue, because the task needs it now. */
  synchronized void hurry() {
    if (!hasStarted && !isUrgent) {
      isUrgent = true;
      queue.addUrgently(this);
    }
  }

  /** Waits for these bytes. It gives fewer only at the end of the range, or before a fault. */
  int read(long position, byte[] into, int offset, int length, ReadListener task)
      throws IOException {
    int count = (int) (await(position, Math.min(to, position + length), task) - position);
    for (int copied = 0; copied < count; ) {
      long at = position + copied - from;
      int inPage = (int) (at % PagePool.PAGE);
      int part = Math.min(count - copied, PagePool.PAGE - inPage);
      System.arraycopy(page((int) (at / PagePool.PAGE)), inPage, into, offset + copied, part);
      copied += part;
    }
    return count;
  }

  /**
   * Gives the range up, without waiting. A request that is under way ends after its current page,
   * and is woken if it is pausing.
   */
  synchronized void discard() {
    isDiscarded = true;
    hasStarted = true;
    if (fetching == null) {
      release();
    } else if (filled < to) {
      fetching.interrupt();
    }
  }

  void run() {
    if (!begin()) {
      return;
    }
    long began = System.nanoTime();
    try {
      caller.run(() -> fetch(began));
    } catch (RuntimeException | Error e) {
      fail(e);
    } finally {
      end();
    }
  }

  private void fetch(long began) {
    long position = from;
    try (FileInput input = new FileInput(remote.opener(), remote.file(), new Listener(began))) {
      input.select(from, to);
      while (position < to) {
        byte[] page = addPage();
        int size = (int) Math.min(page.length, to - position);
        for (int inPage = 0; inPage < size; ) {
          int read = input.read(page, inPage, size - inPage);
          inPage += read;
          position += read;
        }
        publish(position);
      }
      queue.onFetched(began, remote.retries().getAsLong());
    } catch (IOException e) {
      publish(position);
      fail(e);
    }
  }

  /**
   * Gives {@code end} once the bytes up to there have come, or else where a fault cut them short.
   */
  private synchronized long await(long position, long end, ReadListener task) throws IOException {
    hurry();
    try {
      while (filled < end && fault == null) {
        task.checkCancelled();
        wait(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for the store");
    }
    // The task gets the very exception that it would have got from its own request.
    return filled > position ? Math.min(filled, end) : ExceptionUtils.<Long>rethrow(fault);
  }

  private synchronized boolean begin() {
    if (hasStarted) {
      return false;
    }
    hasStarted = true;
    fetching = Thread.currentThread();
    return true;
  }

  private synchronized void end() {
    fetching = null;
    if (isDiscarded) {
      release();
    }
  }

  private synchronized byte[] addPage() {
    pages.add(PagePool.OF_THIS_JVM.take());
    return pages.get(pages.size() - 1);
  }

  private synchronized byte[] page(int index) {
    return pages.get(index);
  }

  private synchronized void publish(long position) {
    filled = position;
    notifyAll();
  }

  private synchronized void fail(Throwable cause) {
    fault = cause;
    notifyAll();
  }

  private void release() {
    PagePool.OF_THIS_JVM.release(memory(), pages);
    pages.clear();
  }

  private final class Listener implements ReadListener {
    private final long began;

    Listener(long began) {
      this.began = began;
    }

    @Override
    public void onRead(long bytes, long nanos) {
      checkCancelled();
    }

    @Override
    public void onThrottled() {
      queue.onThrottled(began);
    }

    @Override
    public void checkCancelled() {
      synchronized (RangeFetch.this) {
        if (isDiscarded) {
          throw new CancellationException();
        }
      }
    }
  }
}
