package dev.kmpscan.output;

import dev.kmpscan.store.PathNames;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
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
}
