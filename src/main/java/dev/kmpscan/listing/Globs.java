package dev.kmpscan.listing;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.store.Entry;
import dev.kmpscan.store.PathNames;
import dev.kmpscan.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.hadoop.fs.GlobExpander;

/** Expands Hadoop's globs over a {@link Store}. At each level a name that exists is literal. */
final class Globs {
  private Globs() {}

  /** Where the first name with a glob character starts, or the length if there is none. */
  static int literalPrefix(String path) {
    int start = path.length() - PathNames.withoutScheme(path).length();
    for (int i = start; i < path.length(); i++) {
      if ("*?[{\\".indexOf(path.charAt(i)) >= 0) {
        return path.lastIndexOf('/', i) + 1;
      }
    }
    return path.length();
  }

  static List<Entry> expand(Store store, String glob, NameFilter filter) throws IOException {
    List<Entry> matches = new ArrayList<>();
    for (String alternative : GlobExpander.expand(glob)) {
      int literal = literalPrefix(alternative);
      String base = alternative.substring(0, literal);
      List<Entry> level = store.find(base).stream().toList();
      for (String name : alternative.substring(literal).split("/", -1)) {
        if (!name.isEmpty()) {
          level = descend(store, level, name, filter);
        }
      }
      matches.addAll(level);
    }
    return matches;
  }

  private static List<Entry> descend(
      Store store, List<Entry> parents, String name, NameFilter filter) throws IOException {
    List<Entry> children = new ArrayList<>();
    for (Entry parent : parents) {
      if (parent.isOpaque()) {
        children.add(parent);
      } else if (parent.kind() == Entry.Kind.DIRECTORY) {
        Optional<Entry> literal = named(store, parent, name);
        if (literal.isPresent()) {
          children.add(literal.get());
        } else if (name.equals("**")) {
          // Hadoop takes it for a single star, which would leave out files without a word.
          throw new IOException("** is not a glob here: name the directory, and use --include");
        } else if (literalPrefix(name) < name.length()) {
          children.addAll(matching(store, parent, filter.wildcard(name)));
        }
      }
    }
    return children;
  }

  /** A directory that cannot be asked for a name is what is unreadable: the name may not exist. */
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

  private static List<Entry> matching(Store store, Entry directory, Predicate<String> glob) {
    try {
      return store.list(directory.path()).stream()
          .filter(entry -> entry.kind() == Entry.Kind.EMPTY_NAME || glob.test(entry.name()))
          .toList();
    } catch (IOException e) {
      return List.of(Entry.unreadable(FileFault.of(directory.path(), e)));
    }
  }
}
