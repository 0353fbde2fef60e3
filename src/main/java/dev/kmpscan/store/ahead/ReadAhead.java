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
import java.util.HashMap;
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
  private static final long LARGEST_USUAL_BUDGET = 256 << 20;

  private record Announced(CorpusFile file, List<Span> spans) {}

  private final Stores stores;
  private final long budgetBytes;
  private final boolean mayStopEarly;
  private final ReadListener listener;

  /** It is made for the first remote file, so that other tasks take no share. */
  private @Nullable TaskBudget budget;

  private final List<RangeReader> open = new ArrayList<>();

  /** The announced files whose fetches have begun, and after them those that are still waiting. */
  private final Map<CorpusFile, RangeReader> begun = new HashMap<>();

  private final Queue<Announced> waiting = new ArrayDeque<>();

  /** The last file that was begun, if it wants more than the budget has allowed so far. */
  private @Nullable RangeReader unfinished;

  private int filesOpened;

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

  /**
   * Says that the file will be read after those announced before it, and which bytes of it first.
   */
  public void announce(CorpusFile file, List<Span> spans) {
    if (budgetBytes > 0 && !spans.isEmpty() && !PathNames.isLocal(file.path())) {
      waiting.add(new Announced(file, spans));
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
    begun.values().forEach(RangeReader::close);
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
    open.remove(reader);
  }

  /** Starts the fetches that there is room for. */
  void fetchMore() {
    for (RangeReader reader : open) {
      reader.fetchAhead(true);
    }
    while (unfinished == null || unfinished.fetchAhead(false)) {
      unfinished = null;
      // A task that may stop early looks only as many files ahead as it has already passed.
      if (waiting.isEmpty() || (mayStopEarly && begun.size() >= filesOpened - 1)) {
        return;
      }
      begin(waiting.remove());
    }
  }

  private Store.Reader openReader(CorpusFile file) throws IOException {
    if (!waiting.isEmpty() && waiting.element().file().equals(file)) {
      begin(waiting.remove());
      fetchMore();
    }
    RangeReader reader = begun.remove(file);
    if (reader == null) {
      reader = newReader(file).orElse(null);
    } else {
      filesOpened++;
      unfinished = reader.equals(unfinished) ? null : unfinished;
    }
    if (reader == null) {
      fetchMore();
      return stores.storeOf(file.path()).open(file);
    }
    open.add(reader);
    return reader;
  }

  private void begin(Announced next) {
    try {
      newReader(next.file())
          .ifPresent(
              reader -> {
                next.spans().forEach(reader::expect);
                begun.put(next.file(), reader);
                unfinished = reader;
              });
    } catch (IOException | RuntimeException ignored) {
      // The task will meet the fault when it opens the file, if it gets there.
    }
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
