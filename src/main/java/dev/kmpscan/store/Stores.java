package dev.kmpscan.store;

import dev.kmpscan.diagnostic.FileFault;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.jspecify.annotations.Nullable;

/** Gives the {@link Store} of any path. It is serialised to executors as plain Hadoop settings. */
public final class Stores implements Serializable {
  /** A Hadoop setting: if true, a path without a scheme is local whatever the default store is. */
  public static final String LOCAL_PATHS = "kmpscan.paths.local";

  private static final long serialVersionUID = 1;
  private static final LocalStore LOCAL = new LocalStore();

  private final HashMap<String, String> settings = new HashMap<>();

  /**
   * The file system settings that this scan overrides, as opposed to those of the whole
   * application.
   */
  private final HashMap<String, String> ownSettings = new HashMap<>();

  private transient @Nullable Configuration conf;
  private transient @Nullable HadoopStore hadoop;

  public Stores(Configuration conf) {
    this.conf = conf;
    for (Map.Entry<String, String> setting : conf) {
      settings.put(setting.getKey(), setting.getValue());
    }
  }

  /** Uses the application's settings, with some of them changed for one scan. */
  public Stores(Configuration shared, Map<String, String> changes) {
    this(changed(shared, changes));
    ownSettings.putAll(changes);
    ownSettings.keySet().removeIf(name -> !isAboutFileSystems(name));
  }

  public static boolean isAboutFileSystems(String setting) {
    return setting.startsWith("fs.") || setting.startsWith("dfs.");
  }

  public synchronized Configuration configuration() {
    if (conf == null) {
      conf = new Configuration(false);
      settings.forEach(conf::set);
    }
    return conf;
  }

  /** The qualified form of a path as a user writes it. */
  public String qualify(String path) throws FileFault {
    try {
      boolean local =
          PathNames.hasScheme(path)
              ? PathNames.isLocal(path)
              : configuration().getBoolean(LOCAL_PATHS, false)
                  || "file".equals(FileSystem.getDefaultUri(configuration()).getScheme());
      return local ? LocalStore.qualify(PathNames.withoutScheme(path)) : hadoop().qualify(path);
    } catch (IOException | RuntimeException e) {
      throw FileFault.of(path, e);
    }
  }

  /** Opens a file lazily. It is read with one request at a time. */
  public FileInput open(CorpusFile file, ReadListener listener) {
    return new FileInput(() -> storeOf(file.path()).open(file), file, listener);
  }

  /** The whole of one file, by its path as a user writes it. */
  public InputStream read(String path) throws IOException {
    String qualified = qualify(path);
    Store store = storeOf(qualified);
    Entry entry = store.find(qualified).orElseThrow(() -> new NoSuchFileException(path));
    if (entry.fault() != null) {
      throw entry.fault();
    }
    boolean isOpen = entry.file().modified() == CorpusFile.UNDATED;
    CorpusFile file = isOpen ? store.examine(entry.file()) : entry.file();
    FileInput input = open(file, ReadListener.NONE);
    input.select(0, file.length());
    return input;
  }

  public Store storeOf(String path) {
    return PathNames.isLocal(path) ? LOCAL : hadoop();
  }

  private synchronized HadoopStore hadoop() {
    if (hadoop == null) {
      hadoop = new HadoopStore(configuration(), FileSystems.of(ownSettings));
    }
    return hadoop;
  }

  private static Configuration changed(Configuration shared, Map<String, String> changes) {
    Configuration conf = new Configuration(shared);
    changes.forEach(conf::set);
    return conf;
  }
}
