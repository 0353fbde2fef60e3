package dev.kmpscan.output;

import dev.kmpscan.store.PathNames;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** A path that kmpscan writes, with its file system. Local files get no checksum side files. */
record Destination(String qualified, Path path, FileSystem fs, Configuration conf) {
  static Destination of(Stores stores, String typed) throws IOException {
    String qualified = stores.qualify(typed);
    Configuration conf = new Configuration(stores.configuration());
    // This is only for a local destination. S3A buffers uploads on the local file system, and needs
    // the default implementation of it.
    if (PathNames.isLocal(qualified)) {
      conf.setClass("fs.file.impl", RawLocalFileSystem.class, FileSystem.class);
      conf.setBoolean("fs.file.impl.disable.cache", true);
      Umask.apply(conf);
    }
    Path path = PathNames.toHadoop(qualified);
    return new Destination(qualified, path, path.getFileSystem(conf), conf);
  }

  /** Unlike Hadoop's constructor, this takes a name with a colon. */
  static Path child(Path directory, String name) {
    return new Path(directory, new Path(null, null, "./" + name));
  }

  /**
   * The lengths of all files below a directory, by their relative names. {@code enters} chooses
   * among its own entries.
   */
  static SortedMap<String, Long> filesBelow(FileSystem fs, Path directory, Predicate<String> enters)
      throws IOException {
    SortedMap<String, Long> files = new TreeMap<>();
    for (FileStatus entry : fs.exists(directory) ? fs.listStatus(directory) : new FileStatus[0]) {
      String name = entry.getPath().getName();
      if (enters.test(name) && entry.isDirectory()) {
        filesBelow(fs, entry.getPath(), any -> true)
            .forEach((inner, length) -> files.put(name + "/" + inner, length));
      } else if (enters.test(name)) {
        files.put(name, entry.getLen());
      }
    }
    return files;
  }
}
