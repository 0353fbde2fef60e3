package dev.kmpscan.job;

import dev.kmpscan.corpus.FileFault;
import dev.kmpscan.corpus.PathNames;
import dev.kmpscan.corpus.Stores;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.spark.SparkFiles;
import org.jspecify.annotations.Nullable;

/**
 * Finds pattern files. A path without a scheme is a local file, else one shipped by Spark, else on
 * the default store.
 */
final class PatternFiles {
  private PatternFiles() {}

  static boolean needsSpark(String path) {
    return PathNames.hasScheme(path) || !new File(path).exists();
  }

  /** {@code stores} may be null unless the path {@link #needsSpark}. */
  static InputStream open(String path, @Nullable Stores stores) throws IOException {
    if (stores == null || !needsSpark(path)) {
      if (new File(path).isDirectory()) {
        throw new FileFault(path, "it is a directory");
      }
      return new FileInputStream(path);
    }
    File shipped = new File(SparkFiles.getRootDirectory(), path);
    return shipped.isFile() ? new FileInputStream(shipped) : stores.read(path);
  }
}
