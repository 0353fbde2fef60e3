package dev.kmpscan.store.s3;

import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.Entry;
import dev.kmpscan.store.PathNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Lists all that lies below a directory of S3 by its keys, at a thousand keys a request. */
public final class S3Tree {
  /** Hadoop's paths drop these names, so S3A cannot reach a key that has one. */
  private static final Set<String> UNNAMEABLE = Set.of("", ".", "..");

  private final String root;
  private final String realRoot;
  private final Map<String, List<Entry>> entriesByDirectory = new HashMap<>();
  private final Set<String> unnameable = new HashSet<>();

  private S3Tree(String root, String realRoot) {
    this.realRoot = realRoot;
    this.root = root;
    entriesByDirectory.put(root, new ArrayList<>());
  }

  /**
   * The entries of the directory and of each one below it. The result is empty if the keys cannot
   * be listed this way. A walk then does the work, and reports any fault of the store.
   *
   * @param root the directory's name in the result, which differs from its path under ViewFS
   */
  public static Optional<Map<String, List<Entry>>> list(FileSystem fs, Path path, String root) {
    if (!S3.serves(fs) || !listsKeysAsTheyAre(fs.getConf())) {
      return Optional.empty();
    }
    String prefix = PathNames.child(path.toUri().getPath(), "").substring(1);
    S3Tree tree = new S3Tree(root, fs.makeQualified(path).toString());
    try {
      KeyLister.list(
          new S3Keys(fs, prefix), key -> tree.add(key.name().substring(prefix.length()), key));
      return Optional.of(tree.entriesByDirectory);
    } catch (IOException | RuntimeException e) {
      return Optional.empty();
    }
  }

  /**
   * With client-side encryption S3A corrects the lengths, and it can be told to hide archived
   * objects.
   */
  private static boolean listsKeysAsTheyAre(Configuration conf) {
    return Stream.of("fs.s3a.encryption.algorithm", "fs.s3a.server-side-encryption-algorithm")
            .noneMatch(name -> conf.getTrimmed(name, "").startsWith("CSE"))
        && conf.getTrimmed("fs.s3a.glacier.read.restored.objects", "READ_ALL").equals("READ_ALL");
  }

  private void add(String relative, KeyLister.Key key) {
    String[] names = relative.split("/", -1);
    String parent = root;
    for (int i = 0; i < names.length; i++) {
      boolean isLast = i == names.length - 1;
      // Tools mark a directory by a key that ends in one of these two ways.
      if (isLast && (names[i].isEmpty() || names[i].endsWith("_$folder$"))) {
        return;
      }
      List<Entry> siblings = Objects.requireNonNull(entriesByDirectory.get(parent));
      String path = PathNames.child(parent, names[i]);
      if (UNNAMEABLE.contains(names[i])) {
        if (unnameable.add(path)) {
          siblings.add(Entry.of(path + "/", Entry.Kind.EMPTY_NAME));
        }
        return;
      }
      if (isLast) {
        siblings.add(
            Entry.of(
                new CorpusFile(path, key.length(), key.modified(), key.etag(), 0),
                Entry.Kind.FILE));
      } else if (entriesByDirectory.putIfAbsent(path, new ArrayList<>()) == null) {
        String identity =
            PathNames.child(realRoot, path.substring(PathNames.child(root, "").length()));
        siblings.add(
            new Entry(
                new CorpusFile(path, 0, 0),
                Entry.Kind.DIRECTORY,
                identity,
                List.of(),
                false,
                null));
      }
      parent = path;
    }
  }
}
