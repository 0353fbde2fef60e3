package dev.kmpscan.listing;

import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.Entry;
import dev.kmpscan.store.PathNames;
import dev.kmpscan.store.Store;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the Delta, Iceberg and Hudi tables that Parquet files belong to. Only a table's log says
 * which rows are current, so a search of its files gets a warning. Many threads may find tables at
 * once.
 */
final class Tables {
  /** The most directories above the PATHs that a remote store is asked about. */
  private static final int MOST_REMOTE_PROBES = 64;

  private enum Format {
    DELTA(
        "a Delta",
        "_delta_log",
        "(_delta_log|_change_data|_symlink_format_manifest)/.*|(.*/)?deletion_vector_[^/]*\\.bin"),
    HUDI(
        "a Hudi",
        ".hoodie",
        "\\.hoodie/.*|(.*/)?(\\.hoodie_partition_metadata|\\.[^/]*\\.log\\.\\d)[^/]*"),
    ICEBERG("an Iceberg", "metadata", "metadata/.*|.*(-deletes\\.parquet|\\.puffin)");

    final String label;

    /** The directory at a table's root that holds its log. */
    final String log;

    /** Matches the paths below a table's root that are not its data. */
    final Pattern metadata;

    Format(String label, String log, String metadata) {
      this.label = label;
      this.log = log;
      this.metadata = Pattern.compile(metadata, Pattern.DOTALL);
    }
  }

  private final Stores stores;

  /** By the table's root, which ends in a slash. One table may keep logs in several formats. */
  private final Map<String, Set<Format>> formatsByRoot = new ConcurrentHashMap<>();

  Tables(Stores stores) {
    this.stores = stores;
  }

  /** Notes a table if these entries of a directory hold its log, and gives the other entries. */
  List<Entry> withoutLogs(String directory, List<Entry> entries) {
    Set<Format> formats = EnumSet.noneOf(Format.class);
    List<Entry> others = new ArrayList<>();
    for (Entry entry : entries) {
      List<Format> ofLog = Stream.of(Format.values()).filter(one -> isLog(entry, one)).toList();
      formats.addAll(ofLog);
      if (ofLog.isEmpty()) {
        others.add(entry);
      }
    }
    if (!formats.isEmpty()) {
      formatsByRoot.put(PathNames.child(directory, ""), formats);
    }
    return others;
  }

  /**
   * The directories above these paths that should be given to {@link #probe}. Requests to a remote
   * store are costly, so there it takes only the highest few, and none named like a partition.
   */
  static List<String> directoriesAbove(Collection<String> paths) {
    Set<String> all = new HashSet<>();
    paths.forEach(path -> all.addAll(ancestors(path)));
    Stream<String> remote =
        all.stream()
            .filter(directory -> !PathNames.isLocal(directory))
            .filter(directory -> !PathNames.name(withoutSlash(directory)).contains("="))
            .sorted(
                Comparator.comparingInt((String directory) -> ancestors(directory).size())
                    .thenComparing(Comparator.naturalOrder()))
            .limit(MOST_REMOTE_PROBES);
    return Stream.concat(all.stream().filter(PathNames::isLocal), remote).toList();
  }

  /** Looks for a table's log in a directory that is not walked, without listing the directory. */
  void probe(String directory) {
    Store store = stores.storeOf(directory);
    List<Entry> found = new ArrayList<>();
    for (Format format : Format.values()) {
      try {
        store.find(PathNames.child(directory, format.log)).ifPresent(found::add);
      } catch (IOException | RuntimeException ignored) {
        // A user may well be allowed to read a PATH and nothing above it.
      }
    }
    withoutLogs(directory, found);
  }

  /**
   * Leaves out the metadata of the tables that were found, and warns of each table with data among
   * the files. Metadata that the PATHs name without any of its table's data is meant, and is kept.
   *
   * @param named the files and directories that the PATHs name or match
   */
  List<CorpusFile> dataAmong(
      List<CorpusFile> files, Set<String> named, Consumer<Warning> warnings) {
    if (formatsByRoot.isEmpty()) {
      return files;
    }
    Map<String, String> rootByMetadata = new HashMap<>();
    Set<String> rootsWithData = new HashSet<>();
    for (CorpusFile file : files) {
      List<String> roots =
          ancestors(file.path()).stream().filter(formatsByRoot::containsKey).toList();
      String owner = roots.stream().filter(root -> isMetadata(file, root)).findFirst().orElse(null);
      if (owner != null) {
        rootByMetadata.put(file.path(), owner);
      } else if (!roots.isEmpty()) {
        rootsWithData.add(roots.get(roots.size() - 1));
      }
    }
    rootsWithData.forEach(root -> warnings.accept(warning(root)));
    return files.stream()
        .filter(
            file -> {
              String root = rootByMetadata.get(file.path());
              return root == null || (!rootsWithData.contains(root) && isMeant(file, root, named));
            })
        .toList();
  }

  /** Whether a PATH names the file, or a directory of it that lies below the table's root. */
  private static boolean isMeant(CorpusFile file, String root, Set<String> named) {
    return named.contains(file.path())
        || ancestors(file.path()).stream()
            .anyMatch(
                above -> above.length() > root.length() && named.contains(withoutSlash(above)));
  }

  private boolean isMetadata(CorpusFile file, String root) {
    String inTable = file.path().substring(root.length());
    return formats(root).stream().anyMatch(format -> format.metadata.matcher(inTable).matches());
  }

  private Warning warning(String root) {
    return Warning.hiding(
        withoutSlash(root),
        "is "
            + formats(root).iterator().next().label
            + " table, whose files also hold deleted and repeated rows: "
            + Warning.SEE_TABLE_RECIPE);
  }

  private Set<Format> formats(String root) {
    return formatsByRoot.getOrDefault(root, Set.of());
  }

  /** Many directories are called {@code metadata}, so Iceberg's is known by what it holds. */
  private boolean isLog(Entry entry, Format format) {
    if (entry.kind() != Entry.Kind.DIRECTORY || !entry.name().equals(format.log)) {
      return false;
    }
    try {
      return format != Format.ICEBERG
          || stores.storeOf(entry.path()).list(entry.path()).stream()
              .anyMatch(file -> file.name().matches(".*\\.metadata\\.json(\\.gz)?"));
    } catch (IOException | RuntimeException e) {
      // If the directory is walked, the walk reports the fault.
      return false;
    }
  }

  /** The directories that a path lies in, outermost first, each ending in a slash. */
  private static List<String> ancestors(String path) {
    List<String> ancestors = new ArrayList<>();
    int slash = path.indexOf('/', path.length() - PathNames.withoutScheme(path).length());
    for (; slash >= 0 && slash < path.length() - 1; slash = path.indexOf('/', slash + 1)) {
      ancestors.add(path.substring(0, slash + 1));
    }
    return ancestors;
  }

  private static String withoutSlash(String directory) {
    return directory.substring(0, directory.length() - 1);
  }
}
