package dev.kmpscan.store.s3;

import dev.kmpscan.store.PathNames;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lists all the keys of a source that gives them in order, a page at a time. While there are idle
 * threads, each full page has the rest of its range cut in two, so a large listing soon runs in
 * parallel. A badly placed cut costs a request, but the ranges always tile the keys.
 */
final class KeyLister {
  /** An object: its key, its bytes, its modification time in milliseconds, and its ETag. */
  record Key(String name, long length, long modified, String etag) {}

  record Page(List<Key> keys, boolean hasMore) {}

  interface Source {
    /** The first keys that sort after this one, which need not exist and may be empty. */
    Page pageAfter(String key) throws IOException;
  }

  /** The keys after one and up to another, which is null for the end of the listing. */
  private record Range(String after, @Nullable String last) {
    boolean reaches(String key) {
      return last == null || PathNames.compare(key, last) <= 0;
    }
  }

  private record Listed(Range range, Page page) {}

  private static final int THREADS = 16;

  /** The last page of each range is partly wasted, so a listing this short is not cut. */
  private static final int PAGES_BEFORE_CUTS = 4;

  private KeyLister() {}

  /** Gives each key once, in no particular order. It fails if the source's keys are not sorted. */
  static void list(Source source, Consumer<Key> keys) throws IOException {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    CompletionService<Listed> requests = new ExecutorCompletionService<>(pool);
    try {
      Range all = new Range("", null);
      requests.submit(() -> new Listed(all, source.pageAfter("")));
      for (int pending = 1, pages = 1; pending > 0; pending--, pages++) {
        Listed listed = requests.take().get();
        checkOrder(listed);
        listed.page.keys.stream().filter(key -> listed.range.reaches(key.name)).forEach(keys);
        for (Range range : rest(listed, pages >= PAGES_BEFORE_CUTS && pending < THREADS)) {
          requests.submit(() -> new Listed(range, source.pageAfter(range.after)));
          pending++;
        }
      }
    } catch (ExecutionException e) {
      throw new IOException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while listing");
    } finally {
      pool.shutdownNow();
    }
  }

  private static void checkOrder(Listed listed) throws IOException {
    String previous = listed.range.after;
    for (Key key : listed.page.keys) {
      if (PathNames.compare(previous, key.name) >= 0) {
        throw new IOException("the store does not list its keys in order");
      }
      previous = key.name;
    }
    if (listed.page.hasMore && listed.page.keys.isEmpty()) {
      throw new IOException("the store gave an empty page before the last");
    }
  }

  /** What is left of a range after its first page. */
  private static List<Range> rest(Listed listed, boolean mayCut) {
    List<String> names = listed.page.keys.stream().map(Key::name).toList();
    if (!listed.page.hasMore || !listed.range.reaches(names.get(names.size() - 1))) {
      return List.of();
    }
    Range rest = new Range(names.get(names.size() - 1), listed.range.last);
    return (mayCut ? new KeySpace(names).cutBefore(rest.last) : Optional.<String>empty())
        .filter(cut -> PathNames.compare(rest.after, cut) < 0 && rest.reaches(cut))
        .map(cut -> List.of(new Range(rest.after, cut), new Range(cut, rest.last)))
        .orElse(List.of(rest));
  }
}
