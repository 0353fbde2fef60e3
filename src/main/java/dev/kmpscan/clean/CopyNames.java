package dev.kmpscan.clean;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.listing.Globs;
import dev.kmpscan.listing.NameFilter;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.PathNames;
import dev.kmpscan.store.Stores;
import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each input its name in the cleaned corpus: its path below the PATH that named it. */
public final class CopyNames implements Serializable {
  private static final long serialVersionUID = 1;

  /** The PATHs, qualified, and the directories that those which are globs start in. */
  private final HashSet<String> named = new HashSet<>();

  private final HashSet<String> globBases = new HashSet<>();

  public CopyNames(Stores stores, Options options) throws FileFault {
    for (String path : options.all(ScanOptions.PATH)) {
      named.add(PathNames.child(stores.qualify(path), ""));
      int literal = Globs.literalPrefix(path);
      if (literal < path.length()) {
        globBases.add(
            PathNames.child(stores.qualify(literal == 0 ? "." : path.substring(0, literal)), ""));
      }
    }
  }

  /**
   * If several PATHs lead to a file, the outermost directory counts, and then the innermost glob.
   */
  public String of(String path) {
    int[] belowAncestors =
        IntStream.range(0, path.length())
            .filter(at -> path.charAt(at) == '/')
            .map(at -> at + 1)
            .toArray();
    OptionalInt start =
        IntStream.of(belowAncestors).filter(at -> named.contains(path.substring(0, at))).min();
    if (start.isEmpty() && !named.contains(path + "/")) {
      start =
          IntStream.of(belowAncestors)
              .filter(at -> globBases.contains(path.substring(0, at)))
              .max();
    }
    return start.isPresent() ? path.substring(start.getAsInt()) : PathNames.name(path);
  }

  /**
   * Markers, logs and summaries describe the original files. A copy of {@code _spark_metadata}
   * would even make Spark read those.
   */
  public boolean isCopied(String path) {
    return Stream.of(of(path).split("/")).noneMatch(NameFilter::isBookkeeping);
  }

  /** The names of the files that are copied. It refuses names that cannot all be written. */
  public Set<String> check(List<CorpusFile> files) {
    Map<String, String> pathByName = new HashMap<>();
    for (String path : files.stream().map(CorpusFile::path).filter(this::isCopied).toList()) {
      if (!UTF_8.newEncoder().canEncode(of(path))) {
        throw new UsageException(path + ": --clean-to cannot write a name that is not UTF-8");
      }
      refuseIfPresent(pathByName.put(of(path), path), path, of(path));
    }
    pathByName.forEach(
        (name, path) -> {
          for (int end = name.indexOf('/'); end >= 0; end = name.indexOf('/', end + 1)) {
            refuseIfPresent(pathByName.get(name.substring(0, end)), path, name.substring(0, end));
          }
        });
    return pathByName.keySet();
  }

  private static void refuseIfPresent(@Nullable String other, String path, String name) {
    if (other != null) {
      throw new UsageException(
          "--clean-to would need the name "
              + name
              + " for both "
              + other
              + " and "
              + path
              + ": give a directory above them as the PATH");
    }
  }
}
