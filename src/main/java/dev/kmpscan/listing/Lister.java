package dev.kmpscan.listing;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.store.BlockHosts;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.Entry;
import dev.kmpscan.store.LiveFiles;
import dev.kmpscan.store.PathNames;
import dev.kmpscan.store.Store;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Walks the input paths. Worker threads make the requests to the stores, and only the calling
 * thread collects the results.
 */
final class Lister {
  /**
   * This is more than the cores, because a remote listing spends its time waiting for the network.
   */
  private static final int REMOTE_THREADS = 32;

  private static final String DEAD_LINK = "a link to nothing, left out";
  private static final String EMPTY_NAME =
      "keys with %s in them are left out, because S3A cannot name them; copy them to other keys";

  /**
   * A directory and those above it on this walk. Meeting one of them again is a loop.
   *
   * @param tree the entries of the directories below, if the store has listed them all at once
   */
  private record Ancestors(
      Object identity, @Nullable Ancestors parent, Map<String, List<Entry>> tree) {
    boolean passes(Object directory) {
      return identity.equals(directory) || (parent != null && parent.passes(directory));
    }
  }

  private record Found(List<Entry> entries, @Nullable Ancestors ancestors) {}

  private final Stores stores;
  private final NameFilter filter;
  private final Globs globs;
  private final @Nullable Tables tables;

  /** What the PATHs name or match. It is kept only for {@link #tables}. */
  private final Set<String> named = new HashSet<>();

  private final CompletionService<Found> workers;
  private final Set<Object> leftOut = new HashSet<>();
  private final List<String> leftOutPaths = new ArrayList<>();
  private final Set<String> inLeftOut = new ConcurrentSkipListSet<>();
  private final List<CorpusFile> files = new ArrayList<>();
  private final Map<String, List<BlockHosts>> blocks = new HashMap<>();
  private final Map<String, FileFault> faults = new TreeMap<>(PathNames::compare);
  private final Map<String, Warning> warnings = new TreeMap<>(PathNames::compare);
  private int pending;

  private Lister(Stores stores, Inputs inputs, ExecutorService pool) {
    this.stores = stores;
    this.filter = inputs.filter();
    this.globs = new Globs(filter);
    this.tables = inputs.findsTables() ? new Tables(stores) : null;
    this.workers = new ExecutorCompletionService<>(pool);
  }

  /**
   * Lists the inputs, leaving out the directories {@code leaveOut} however they are reached.
   *
   * @throws FileFault if a path names nothing that can be scanned
   */
  static Listing list(Stores stores, Inputs inputs, List<String> leaveOut, Selection selection)
      throws IOException {
    Map<String, String> typedByQualified = qualify(stores, inputs.paths());
    Set<String> literal = qualify(stores, inputs.literalPaths()).keySet();
    boolean local =
        Stream.concat(typedByQualified.keySet().stream(), literal.stream())
            .allMatch(PathNames::isLocal);
    ExecutorService pool =
        Executors.newFixedThreadPool(
            local ? Runtime.getRuntime().availableProcessors() : REMOTE_THREADS);
    try {
      Lister lister = new Lister(stores, inputs, pool);
      for (String path : leaveOut) {
        lister.leaveOut(path);
      }
      typedByQualified.forEach((path, typed) -> lister.submit(() -> lister.resolve(path, typed)));
      literal.forEach(path -> lister.submit(() -> lister.resolveLiteral(path)));
      return lister.collect(selection);
    } finally {
      pool.shutdownNow();
    }
  }

  private static Map<String, String> qualify(Stores stores, List<String> paths) throws FileFault {
    Map<String, String> typedByQualified = new TreeMap<>();
    for (String path : paths) {
      typedByQualified.putIfAbsent(stores.qualify(path), path);
    }
    return typedByQualified;
  }

  private void leaveOut(String path) throws IOException {
    Optional<Entry> entry = stores.storeOf(path).find(path);
    if (entry.isPresent() && entry.get().kind() == Entry.Kind.DIRECTORY) {
      leftOut.add(entry.get().identity());
      leftOutPaths.add(PathNames.child(stores.storeOf(path).resolve(path), ""));
    }
  }

  /** Whether an existing path leads to or into a directory that is left out. */
  private boolean isLeftOut(String path) throws IOException {
    if (leftOutPaths.isEmpty()) {
      return false;
    }
    String real = PathNames.child(stores.storeOf(path).resolve(path), "");
    return leftOutPaths.stream().anyMatch(real::startsWith);
  }

  private void submit(Callable<Found> request) {
    workers.submit(request);
    pending++;
  }

  private Listing collect(Selection selection) throws IOException {
    for (; pending > 0; pending--) {
      Found found = next();
      for (Entry entry : found.entries()) {
        take(entry, found.ancestors());
      }
    }
    // Sorting by the natural order is much faster, and leaves the list almost in the exact order of
    // UTF-8 bytes, which the second sort then reaches cheaply.
    files.sort(Comparator.comparing(CorpusFile::path));
    files.sort(Comparator.comparing(CorpusFile::path, PathNames::compare));
    List<CorpusFile> distinct = new ArrayList<>(files.size());
    for (CorpusFile file : files) {
      if (distinct.isEmpty() || !distinct.get(distinct.size() - 1).path().equals(file.path())) {
        distinct.add(file);
      }
    }
    List<CorpusFile> data = tables == null ? distinct : dataOfTables(tables, distinct);
    List<CorpusFile> selected = selection.among(data);
    return new Listing(
        examineLive(selected),
        blocks,
        List.copyOf(faults.values()),
        List.copyOf(warnings.values()),
        List.copyOf(inLeftOut),
        selected.size() == data.size());
  }

  /** The walk has found the tables at and below the PATHs. This adds those above them. */
  private List<CorpusFile> dataOfTables(Tables found, List<CorpusFile> listed) throws IOException {
    for (String directory : Tables.directoriesAbove(named)) {
      submit(
          () -> {
            found.probe(directory);
            return new Found(List.of(), null);
          });
    }
    for (; pending > 0; pending--) {
      next();
    }
    return found.dataAmong(listed, named, warning -> warnings.put(warning.subject(), warning));
  }

  private List<CorpusFile> examineLive(List<CorpusFile> listed) throws IOException {
    LiveFiles.among(listed).forEach(file -> submit(() -> new Found(List.of(examine(file)), null)));
    Map<String, CorpusFile> examined = new HashMap<>();
    for (; pending > 0; pending--) {
      Entry entry = next().entries().get(0);
      if (entry.fault() == null) {
        examined.put(entry.path(), entry.file());
      } else {
        faults.put(entry.path(), entry.fault());
      }
    }
    return listed.stream()
        .filter(file -> !faults.containsKey(file.path()))
        .map(file -> examined.getOrDefault(file.path(), file))
        .toList();
  }

  private Entry examine(CorpusFile file) {
    try {
      return Entry.of(stores.storeOf(file.path()).examine(file), Entry.Kind.FILE);
    } catch (IOException | RuntimeException e) {
      return Entry.unreadable(FileFault.of(file.path(), e));
    }
  }

  private Found next() throws IOException {
    try {
      return workers.take().get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while listing");
    }
  }

  private void take(Entry entry, @Nullable Ancestors ancestors) throws IOException {
    if (entry.isLink() && !leftOut.contains(entry.identity()) && isLeftOut(entry.path())) {
      inLeftOut.add(entry.path());
    }
    if (tables != null && ancestors == null) {
      named.add(entry.path());
    }
    switch (entry.kind()) {
      case FILE -> {
        files.add(entry.file());
        if (!entry.blocks().isEmpty()) {
          blocks.put(entry.path(), entry.blocks());
        }
      }
      case DIRECTORY -> {
        boolean loop = ancestors != null && ancestors.passes(entry.identity());
        if (!loop && !leftOut.contains(entry.identity())) {
          submit(() -> children(entry, ancestors));
        }
      }
      case DEAD_LINK -> warnings.put(entry.path(), Warning.harmless(entry.path(), DEAD_LINK));
      case EMPTY_NAME ->
          warnings.put(
              entry.path(),
              Warning.hiding(
                  entry.path(),
                  EMPTY_NAME.formatted(entry.path().replaceFirst("(?s).*(/\\.*/)$", "$1"))));
      case UNREADABLE -> faults.put(entry.path(), entry.fault());
      case SPECIAL -> {}
    }
  }

  private Found children(Entry entry, @Nullable Ancestors above) {
    String directory = entry.path();
    try {
      Store store = stores.storeOf(directory);
      Map<String, List<Entry>> tree =
          above != null ? above.tree() : store.listTree(directory).orElse(Map.of());
      List<Entry> all = tree.containsKey(directory) ? tree.get(directory) : store.list(directory);
      List<Entry> data = tables == null ? all : tables.withoutLogs(directory, all);
      return new Found(
          data.stream().filter(filter::takes).toList(),
          new Ancestors(entry.identity(), above, tree));
    } catch (IOException | RuntimeException e) {
      return new Found(
          List.of(Entry.unreadable(FileFault.of(directory, e))),
          new Ancestors(entry.identity(), above, Map.of()));
    }
  }

  /** What one PATH names. A name that exists is taken as it is, whatever the filter says. */
  private Found resolve(String path, String typed) throws FileFault {
    try {
      Store store = stores.storeOf(path);
      Optional<Entry> entry = store.find(path);
      if (entry.isPresent()) {
        return named(entry.get(), typed);
      }
      boolean glob = Globs.literalPrefix(typed) < typed.length();
      List<Entry> matches = glob ? globs.expand(store, path) : List.of();
      if (matches.isEmpty()) {
        throw new FileFault(
            typed, glob ? "nothing matches this glob" : "no such file or directory");
      }
      return new Found(takenOf(matches, path, typed), null);
    } catch (IOException | RuntimeException e) {
      throw FileFault.of(typed, e);
    }
  }

  /**
   * What a line of a list names. Lists go out of date, so {@code --on-error skip} can pass over its
   * fault.
   */
  private Found resolveLiteral(String path) {
    try {
      return named(
          stores.storeOf(path).find(path).orElseThrow(() -> new NoSuchFileException(path)), path);
    } catch (IOException | RuntimeException e) {
      return new Found(List.of(Entry.unreadable(FileFault.of(path, e))), null);
    }
  }

  private Found named(Entry entry, String typed) throws IOException {
    if (entry.kind() == Entry.Kind.DEAD_LINK) {
      throw new FileFault(typed, "it is a link to nothing");
    }
    if (entry.kind() == Entry.Kind.SPECIAL) {
      throw new FileFault(typed, "it is not a regular file or a directory");
    }
    if (entry.kind() != Entry.Kind.UNREADABLE && isLeftOut(entry.path())) {
      inLeftOut.add(typed);
    }
    return new Found(List.of(entry), null);
  }

  /**
   * Filters the matches of a glob. A glob that starts inside a left-out directory is recorded as an
   * input there, which is an error. Matches that a wider glob finds in such a directory are just
   * dropped.
   */
  private List<Entry> takenOf(List<Entry> matches, String glob, String typed) throws IOException {
    String base = glob.substring(0, Globs.literalPrefix(glob));
    if (isLeftOut(base)) {
      inLeftOut.add(typed);
    }
    List<Entry> taken = new ArrayList<>();
    for (Entry match : matches) {
      boolean resolves = match.kind() == Entry.Kind.FILE || match.kind() == Entry.Kind.DIRECTORY;
      if (filter.takesMatch(match) && !(resolves && !match.isLink() && isLeftOut(match.path()))) {
        taken.add(match);
      }
    }
    return taken;
  }
}
