package dev.kmpscan.listing;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.store.Entry;
import dev.kmpscan.store.PathNames;
import dev.kmpscan.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.fs.GlobExpander;

/**
 * Expands Hadoop's globs over a {@link Store}. At each level, a name that exists is taken
 * literally. Many threads may use one instance.
 */
public final class Globs {
  private final NameFilter filter;
  private final Set<String> listedOnce = ConcurrentHashMap.newKeySet();

  /**
   * The entries, by name, of the directories that more than one glob has needed. Without them,
   * thousands of globs in one directory would each list it and test every name.
   */
  private final Map<String, NavigableMap<String, Entry>> shared = new ConcurrentHashMap<>();

  Globs(NameFilter filter) {
    this.filter = filter;
  }

  /** Where the first name with a glob character starts, or the length if there is none. */
  public static int literalPrefix(String path) {
    int glob = firstGlobCharacter(path, path.length() - PathNames.withoutScheme(path).length());
    return glob == path.length() ? glob : path.lastIndexOf('/', glob) + 1;
  }

  List<Entry> expand(Store store, String glob) throws IOException {
    List<Entry> matches = new ArrayList<>();
    for (String alternative : GlobExpander.expand(glob)) {
      int literal = literalPrefix(alternative);
      String base = alternative.substring(0, literal);
      List<Entry> level = store.find(base).stream().toList();
      for (String name : alternative.substring(literal).split("/", -1)) {
        if (!name.isEmpty()) {
          level = descend(store, level, name);
        }
      }
      matches.addAll(level);
    }
    return matches;
  }

  private List<Entry> descend(Store store, List<Entry> parents, String name) throws IOException {
    List<Entry> children = new ArrayList<>();
    for (Entry parent : parents) {
      if (parent.isOpaque()) {
        children.add(parent);
      } else if (parent.kind() == Entry.Kind.DIRECTORY) {
        Optional<Entry> literal = named(store, parent, name);
        if (literal.isPresent()) {
          children.add(literal.get());
        } else if (name.equals("**")) {
          // Hadoop takes it for a single star, which would leave out files without saying so.
          throw new IOException("** is not a glob here: name the directory, and use --include");
        } else if (literalPrefix(name) < name.length()) {
          children.addAll(matching(store, parent.path(), name));
        }
      }
    }
    return children;
  }

  /**
   * The entry with exactly this name. If the store cannot say, the fault is put on the directory,
   * since a name with glob characters probably does not exist.
   */
  private static Optional<Entry> named(Store store, Entry directory, String name) {
    try {
      Optional<Entry> child = store.find(PathNames.child(directory.path(), name));
      FileFault fault = child.map(Entry::fault).orElse(null);
      return fault == null || literalPrefix(name) == name.length()
          ? child
          : Optional.of(Entry.unreadable(new FileFault(directory.path(), fault.reason())));
    } catch (IOException e) {
      return Optional.of(Entry.unreadable(FileFault.of(directory.path(), e)));
    }
  }

  private List<Entry> matching(Store store, String directory, String glob) {
    Predicate<String> wildcard = filter.wildcard(glob);
    try {
      return candidates(store, directory, glob.substring(0, firstGlobCharacter(glob, 0)))
          .filter(entry -> entry.kind() == Entry.Kind.EMPTY_NAME || wildcard.test(entry.name()))
          .toList();
    } catch (IOException e) {
      return List.of(Entry.unreadable(FileFault.of(directory, e)));
    }
  }

  /** At least those entries of a directory whose names are empty or start with the prefix. */
  private Stream<Entry> candidates(Store store, String directory, String prefix)
      throws IOException {
    if (listedOnce.add(directory)) {
      return store.list(directory).stream();
    }
    NavigableMap<String, Entry> byName = shared.get(directory);
    if (byName == null) {
      byName = new TreeMap<>();
      for (Entry entry : store.list(directory)) {
        // An object store may have a file and a directory of one name.
        byName.put(entry.name() + "/" + entry.kind(), entry);
      }
      shared.put(directory, byName);
    }
    return Stream.concat(startingWith(byName, "/"), startingWith(byName, prefix));
  }

  private static Stream<Entry> startingWith(NavigableMap<String, Entry> byName, String prefix) {
    List<Entry> entries = new ArrayList<>();
    for (Map.Entry<String, Entry> named : byName.tailMap(prefix, true).entrySet()) {
      if (!named.getKey().startsWith(prefix)) {
        break;
      }
      entries.add(named.getValue());
    }
    return entries.stream();
  }

  private static int firstGlobCharacter(String text, int from) {
    int at = from;
    while (at < text.length() && "*?[{\\".indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return at;
  }
}
