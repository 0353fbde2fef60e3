package dev.kmpscan.store;

import java.io.IOException;
import java.net.URI;
import java.util.Locale;
import java.util.Set;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** What is peculiar to S3A. Its classes go by name, since most installations do not have them. */
final class S3 {
  private static final String PACKAGE = "org.apache.hadoop.fs.s3a.";

  private S3() {}

  static boolean serves(FileSystem fs) {
    return fs.getClass().getName().endsWith(".S3AFileSystem");
  }

  /** Whether a GET fails rather than give another version than the stream was opened with. */
  static boolean pinsVersions(FileSystem fs) {
    String mode = fs.getConf().getTrimmed("fs.s3a.change.detection.mode", "server");
    return !Set.of("none", "warn").contains(mode.toLowerCase(Locale.ROOT));
  }

  static boolean saysReplaced(IOException e) {
    return e.getClass().getName().equals(PACKAGE + "RemoteFileChangedException");
  }

  /**
   * Whether any key goes on from this directory with a second slash. S3A takes such keys for the
   * directory itself and drops them from its listing, so this costs a request of its own.
   */
  static boolean hasEmptyName(FileSystem fs, Path directory) {
    Path doubled = fs.makeQualified(new DoubledSlash(directory));
    try {
      // Without its slashes the path is the directory, which exists.
      return doubled.toUri().getPath().endsWith("//") && fs.exists(doubled);
    } catch (IOException e) {
      // Stores that cannot hold such keys may refuse the question.
      return false;
    }
  }

  /** Hadoop keeps a second slash only if it is escaped, and S3A only if the path has a name. */
  private static final class DoubledSlash extends Path {
    private static final long serialVersionUID = 1;

    DoubledSlash(Path directory) {
      super(URI.create(PathNames.child(directory.toUri().toString(), "%2F")));
    }

    @Override
    public String getName() {
      return "/";
    }
  }
}
