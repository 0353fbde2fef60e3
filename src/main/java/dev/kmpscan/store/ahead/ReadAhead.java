package dev.kmpscan.store.ahead;

import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.PathNames;
import dev.kmpscan.store.ReadListener;
import dev.kmpscan.store.RemoteFile;
import dev.kmpscan.store.Span;
import dev.kmpscan.store.Store;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Opens the files of one task, and keeps a remote store busy with what the task will read next: the
 * rest of the open file first, and then the files that it has been told of. What the task reads,
 * and the faults that it meets, are the same as without it. Only the task's thread uses it.
 */
public final class ReadAhead implements AutoCloseable {
  /**
   * The default budget is this fraction of the heap, which leaves room for Spark and the patterns.
   */
  private static final int HEAP_PER_BUDGET = 8;

  /** This holds a range of the largest size for every connection. */
  private static final long LARGEST_USUAL_BUDGET = 512 << 20;

  /** With this many small files ahead, one task can keep every connection busy. */
  private static final int MOST_FILES_AHEAD = 64;

  /**
   * What a task will probably read of a file.
   *
   * @param first is fetched as soon as there is room
   * @param rest is fetched too while the task is found to read most of each file. It may be empty
   */
  public record Forecast(CorpusFile file, List<Span> first, Span rest) {}

  private static final class Begun {
    final RangeReader reader;
    @Nullable Span rest;

    Begun(RangeReader reader, Span rest) {
      this.reader = reader;
      this.rest = rest;
    }
  }

  private final Stores stores;
  private final long budgetBytes;
  private final boolean mayStopEarly;
  private final ReadListener listener;

  /** It is made for the first remote file, so that other tasks take no share. */
  private @Nullable TaskBudget budget;

  private final List<RangeReader> open = new ArrayList<>();

  /** The announced files whose fetches have begun, and after them those that are still waiting. */
  private final Map<CorpusFile, Begun> begun = new LinkedHashMap<>();

  private final Queue<Forecast> waiting = new ArrayDeque<>();

  private int filesPassed;
  private boolean readsMostOfEachFile;

  /**
   * @param budget the bytes that all tasks of this JVM may hold together, if not the default. With
   *     0, nothing is read ahead
   * @param mayStopEarly whether to start with little, because the task may need only a few bytes
   */
  public ReadAhead(
      Stores stores, Optional<Long> budget, boolean mayStopEarly, ReadListener listener) {
    this.stores = stores;
    this.budgetBytes =
        budget.orElse(
            Math.min(Runtime.getRuntime().maxMemory() / HEAP_PER_BUDGET, LARGEST_USUAL_BUDGET));
    this.mayStopEarly = mayStopEarly;
    this.listener = listener;
  }

  /** Says that a file will be read after those that were announced before it. */
  public void announce(Forecast forecast) {
    if (budgetBytes > 0 && !forecast.first.isEmpty() && !PathNames.isLocal(forecast.file.path())) {
      waiting.add(forecast);
    }
  }

  /** Opens a file lazily, as {@link Stores#open} does. */
  public FileInput open(CorpusFile file) {
    return budgetBytes == 0
        ? stores.open(file, listener)
        : new FileInput(() -> openReader(file), file, listener);
  }

  /** Gives up whatever has not been read. */
  @Override
  public void close() {
    waiting.clear();
    List.copyOf(open).forEach(RangeReader::close);
    begun.values().forEach(file -> file.reader.close());
    begun.clear();
    if (budget != null) {
      budget.close();
      budget = null;
    }
  }

  ReadListener listener() {
    return listener;
  }

  void onClosed(RangeReader reader) {
    if (open.remove(reader) && open.isEmpty()) {
      filesPassed++;
      readsMostOfEachFile = reader.wasMostlyRead();
    }
  }

  /** Starts the fetches that there is room for. */
  void fetchMore() {
    for (RangeReader reader : open) {
      reader.fetchExpected(true);
      reader.fetchStream();
    }
    boolean hasRoom = begun.values().stream().allMatch(this::fetch);
    // A task that may stop early looks only as many files ahead as it has already passed.
    int filesAhead = mayStopEarly ? Math.min(filesPassed, MOST_FILES_AHEAD) : MOST_FILES_AHEAD;
    while (hasRoom && !waiting.isEmpty() && begun.size() < filesAhead) {
      hasRoom = beginNext();
    }
  }

  private Store.Reader openReader(CorpusFile file) throws IOException {
    if (!waiting.isEmpty() && waiting.element().file().equals(file)) {
      beginNext();
    }
    Begun early = begun.remove(file);
    Optional<RangeReader> reader = early != null ? Optional.of(early.reader) : newReader(file);
    if (reader.isEmpty()) {
      fetchMore();
      return stores.storeOf(file.path()).open(file);
    }
    open.add(reader.get());
    return reader.get();
  }

  /** Starts on the first file that is waiting, and says whether there may be room for more. */
  private boolean beginNext() {
    Forecast next = waiting.remove();
    Optional<RangeReader> reader;
    try {
      reader = newReader(next.file);
    } catch (IOException | RuntimeException e) {
      // The task will meet the fault when it opens the file, if it gets there.
      return false;
    }
    if (reader.isEmpty()) {
      return true;
    }
    next.first.forEach(reader.get()::expect);
    Begun file = new Begun(reader.get(), next.rest);
    begun.put(next.file, file);
    return fetch(file);
  }

  /** Says whether there was room for all that the file wants. */
  private boolean fetch(Begun file) {
    if (readsMostOfEachFile && file.rest != null) {
      file.reader.expect(file.rest);
      file.rest = null;
    }
    return file.reader.fetchExpected(false);
  }

  private Optional<RangeReader> newReader(CorpusFile file) throws IOException {
    Optional<RemoteFile> remote = stores.storeOf(file.path()).remote(file);
    if (remote.isEmpty()) {
      return Optional.empty();
    }
    if (budget == null) {
      budget = new TaskBudget(budgetBytes, mayStopEarly);
    }
    return Optional.of(new RangeReader(remote.get(), this, budget));
  }
}
