package dev.kmpscan.store.ahead;

import dev.kmpscan.store.RemoteFile;
import java.util.Deque;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Runs the fetches of all tasks that share a client, in order and only so many at once. A fetch
 * never waits for a task, and tasks hold no connection, so the client's pool cannot deadlock.
 *
 * <p>The limit moves like TCP's congestion window. It is halved when the store throttles, and grows
 * by one each time that as many fetches as it allows have gone well.
 */
final class RequestQueue {
  private static final Map<Object, RequestQueue> BY_CLIENT = new WeakHashMap<>();

  /** Threads end by themselves after being idle this long, so nothing need shut them down. */
  private static final long IDLE_MILLIS = 200;

  private final Deque<RangeFetch> waiting = new ConcurrentLinkedDeque<>();
  private final ThreadPoolExecutor threads;
  private final int connections;
  private double limit;
  private long knownRetries;
  private long lastSlowed = System.nanoTime();

  private RequestQueue(RemoteFile file) {
    connections = file.connections();
    limit = connections;
    knownRetries = file.retries().getAsLong();
    threads =
        new ThreadPoolExecutor(
            connections,
            connections,
            IDLE_MILLIS,
            TimeUnit.MILLISECONDS,
            new LinkedBlockingQueue<>(),
            RequestQueue::newThread);
    threads.allowCoreThreadTimeOut(true);
  }

  static synchronized RequestQueue of(RemoteFile file) {
    return BY_CLIENT.computeIfAbsent(file.client(), client -> new RequestQueue(file));
  }

  void add(RangeFetch fetch) {
    waiting.addLast(fetch);
    threads.execute(this::runFirst);
  }

  /**
   * For a fetch that a task is waiting for. It may be in the queue already, and still runs once.
   */
  void addUrgently(RangeFetch fetch) {
    waiting.addFirst(fetch);
    threads.execute(this::runFirst);
  }

  /**
   * Hears that a fetch has ended.
   *
   * @param began when it began, by {@link System#nanoTime}
   * @param retries the client's count of repeated requests
   */
  synchronized void onFetched(long began, long retries) {
    if (retries > knownRetries) {
      knownRetries = retries;
      onThrottled(began);
    } else {
      setLimit(Math.min(connections, limit + 1 / limit));
    }
  }

  /** A fetch that began before the limit was last halved says nothing about the present limit. */
  synchronized void onThrottled(long began) {
    if (began - lastSlowed > 0) {
      lastSlowed = System.nanoTime();
      setLimit(Math.max(1, limit / 2));
    }
  }

  private void setLimit(double next) {
    limit = next;
    int size = (int) next;
    // The executor requires its core size never to exceed its maximum.
    if (size < threads.getCorePoolSize()) {
      threads.setCorePoolSize(size);
      threads.setMaximumPoolSize(size);
    } else if (size > threads.getCorePoolSize()) {
      threads.setMaximumPoolSize(size);
      threads.setCorePoolSize(size);
    }
  }

  private void runFirst() {
    waiting.remove().run();
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "kmpscan-read-ahead");
    thread.setDaemon(true);
    return thread;
  }
}
