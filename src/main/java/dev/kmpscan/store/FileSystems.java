package dev.kmpscan.store;

import java.io.IOException;
import java.lang.ref.Cleaner;
import java.lang.ref.WeakReference;
import java.net.URI;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.security.UserGroupInformation;
import org.jspecify.annotations.Nullable;

/**
 * The Hadoop file systems shared by the scans that override the same settings. Hadoop's own cache
 * ignores settings, so with it the first scan of a bucket would choose the credentials for all
 * later ones. The file systems are closed once no scan refers to them.
 */
final class FileSystems {
  private static final Cleaner CLEANER = Cleaner.create();

  /**
   * Each instance holds its own key strongly, so an entry lasts exactly as long as its instance.
   */
  private static final Map<Map<String, String>, WeakReference<FileSystems>> IN_USE =
      new WeakHashMap<>();

  private record Key(
      @Nullable String scheme, @Nullable String authority, UserGroupInformation user) {}

  private final Map<String, String> ownSettings;
  private final Map<Key, FileSystem> open = new ConcurrentHashMap<>();

  private FileSystems(Map<String, String> ownSettings) {
    this.ownSettings = ownSettings;
  }

  static synchronized FileSystems of(Map<String, String> ownSettings) {
    WeakReference<FileSystems> known = IN_USE.get(ownSettings);
    FileSystems found = known == null ? null : known.get();
    if (found == null) {
      found = new FileSystems(new HashMap<>(ownSettings));
      IN_USE.put(found.ownSettings, new WeakReference<>(found));
      Collection<FileSystem> toClose = found.open.values();
      CLEANER.register(found, () -> toClose.forEach(IOUtils::closeStream));
    }
    return found;
  }

  FileSystem get(Path path, Configuration conf) throws IOException {
    if (ownSettings.isEmpty()) {
      return path.getFileSystem(conf);
    }
    URI uri = path.toUri();
    Key key = new Key(uri.getScheme(), uri.getAuthority(), UserGroupInformation.getCurrentUser());
    synchronized (this) {
      FileSystem fs = open.get(key);
      if (fs == null) {
        fs = FileSystem.newInstance(uri, conf);
        open.put(key, fs);
      }
      return fs;
    }
  }
}
