package dev.kmpscan.store.ahead;

import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.RemoteFile;
import dev.kmpscan.store.Span;
import dev.kmpscan.store.Store;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads a remote file out of ranges that are fetched ahead. It fetches up to the horizon of the
 * last read, and then the spans that it was told to expect. Those are only guesses: a read of any
 * other place fetches that place first. Only the task's thread uses it.
 */
final class RangeReader implements Store.Reader {
  /** Expected spans are joined across a gap this small, which costs less than a request. */
  private static final long SMALL_GAP = 64 << 10;

  /**
   * What a read fetches if it finds nothing. A read whose horizon is further off starts a stream.
   */
  private static final long DEMANDED_RANGE = 1 << 20;

  /** Parquet and zip are read from their ends first, so a read this near the end passes nothing. */
  private static final long TRAILER = 4 << 20;

  private static final class Range {
    final RangeFetch fetch;
    long readTo;

    Range(RangeFetch fetch) {
      this.fetch = fetch;
      this.readTo = fetch.from;
    }
  }

  private final RemoteFile remote;
  private final ReadAhead task;
  private final TaskBudget budget;
  private final Caller caller;

  /** By their starts. They never overlap. */
  private final NavigableMap<Long, Range> ranges = new TreeMap<>();

  private final Deque<Span> expected = new ArrayDeque<>();

  /** The last range that was fetched because a read missed. Only it may exceed the budget. */
  private @Nullable Range demanded;

  /** Where the last read ended, and the run of consecutive reads that it is part of. */
  private long position;

  private Span stream = new Span(0, 0);

  private long bytesRead;

  RangeReader(RemoteFile remote, ReadAhead task, TaskBudget budget) throws IOException {
    this.remote = remote;
    this.task = task;
    this.budget = budget;
    this.caller = Caller.ofThisThread();
  }

  @Override
  public int read(long at, byte[] into, int offset, int length, long horizon) throws IOException {
    long end = Math.min(horizon, remote.file().length());
    // The head says what a file is. Whether it will be read in order shows only after that.
    boolean isHead = at == 0 && length <= FileInput.HEAD;
    stream = new Span(at == position ? stream.from() : at, isHead ? 0 : end);
    position = at;
    fetchExpected(true);
    Range range = rangeAt(at);
    if (range == null) {
      range = demand(at, end);
    } else if (!range.equals(demanded) && at < remote.file().length() - TRAILER) {
      discardBefore(range.fetch.from);
    }
    task.fetchMore();
    int read = range.fetch.read(at, into, offset, length, task.listener());
    position += read;
    bytesRead += read;
    range.readTo = Math.max(range.readTo, position);
    budget.onRead(read);
    return read;
  }

  /** Each range was checked when it had been fetched, before its last bytes could be read. */
  @Override
  public void recheck() {}

  @Override
  public void expect(Span span) {
    long to = Math.min(span.to(), remote.file().length());
    Span last = expected.peekLast();
    if (last != null && span.from() >= last.to() && span.from() - last.to() <= SMALL_GAP) {
      expected.addLast(new Span(expected.removeLast().from(), to));
    } else if (span.from() >= 0) {
      expected.addLast(new Span(span.from(), to));
    }
  }

  @Override
  public void close() {
    List.copyOf(ranges.values()).forEach(this::discard);
    task.onClosed(this);
  }

  boolean wasMostlyRead() {
    return bytesRead > remote.file().length() / 4 * 3;
  }

  /** Fetches towards the horizon, as far as the budget allows. */
  void fetchStream() {
    fetch(
        new Span(position, stream.to()),
        stream.to() - stream.from(),
        position + budget.credit(),
        true);
  }

  /** Fetches the expected spans, and says whether the budget allowed all of them. */
  boolean fetchExpected(boolean isOpen) {
    for (; !expected.isEmpty(); expected.remove()) {
      Span span = expected.element();
      if (!fetch(
          span, span.to() - span.from(), isOpen ? limitAmong(span) : Long.MAX_VALUE, isOpen)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Expected spans may lie far apart, so there the credit counts only the bytes that are fetched.
   */
  private long limitAmong(Span span) {
    long unread = 0;
    for (Range range : ranges.headMap(span.from()).values()) {
      unread += range.fetch.to - range.readTo;
    }
    return span.from()
        + Math.max(0, Math.min(position, span.to()) - span.from())
        + budget.credit()
        - unread;
  }

  /** Fetches what is missing of a span, in ranges that start before the limit. */
  private boolean fetch(Span span, long streamLength, long limit, boolean isOpen) {
    for (long gap = firstGap(span.from()); gap < span.to(); gap = firstGap(gap)) {
      Span next = nextRange(gap, span.to(), budget.rangeSize(streamLength));
      if (gap >= limit || !budget.tryReserve(PagePool.roundUp(next.to() - gap), isOpen)) {
        return false;
      }
      add(next).fetch.enqueue();
    }
    return true;
  }

  private Range demand(long at, long horizon) {
    Span span = nextRange(at, horizon, DEMANDED_RANGE);
    if (demanded != null) {
      discard(demanded);
    }
    // A new stream ends the old one, unless it only fills a gap before the next range.
    if (horizon - at > DEMANDED_RANGE) {
      discardBefore(at);
      if (!ranges.containsKey(span.to())) {
        List.copyOf(ranges.values()).forEach(this::discard);
      }
    }
    budget.reserveAnyway(PagePool.roundUp(span.to() - at));
    Range range = add(span);
    range.fetch.hurry();
    demanded = range;
    return range;
  }

  private Range add(Span span) {
    Range range = new Range(new RangeFetch(remote, span, caller));
    ranges.put(span.from(), range);
    return range;
  }

  private @Nullable Range rangeAt(long at) {
    Map.Entry<Long, Range> below = ranges.floorEntry(at);
    return below != null && at < below.getValue().fetch.to ? below.getValue() : null;
  }

  /** The first byte from {@code at} on that no range has. */
  private long firstGap(long at) {
    long gap = at;
    for (Range range; (range = rangeAt(gap)) != null; ) {
      gap = range.fetch.to;
    }
    return gap;
  }

  /**
   * About {@code size} of the missing bytes before {@code to}. A small rest is not left for another
   * request.
   */
  private Span nextRange(long from, long to, long size) {
    long end = Math.min(to, Objects.requireNonNullElse(ranges.higherKey(from), to));
    return new Span(from, end - from <= size + size / 8 ? end : from + size);
  }

  /** Forgets the ranges and the expected bytes that the reader has passed. */
  private void discardBefore(long at) {
    while (!ranges.isEmpty() && ranges.firstKey() < at) {
      discard(ranges.firstEntry().getValue());
    }
    while (!expected.isEmpty() && expected.element().from() < at) {
      Span passed = expected.remove();
      if (passed.to() > at) {
        expected.addFirst(new Span(at, passed.to()));
      }
    }
  }

  private void discard(Range range) {
    ranges.remove(range.fetch.from);
    demanded = range.equals(demanded) ? null : demanded;
    budget.onDiscarded(range.fetch.memory(), range.fetch.to - range.readTo);
    range.fetch.discard();
  }
}
