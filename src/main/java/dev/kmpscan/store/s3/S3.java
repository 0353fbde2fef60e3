package dev.kmpscan.store.s3;

import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.PathNames;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.statistics.IOStatistics;
import org.apache.hadoop.fs.statistics.IOStatisticsSupport;

/**
 * The behaviour that is specific to S3A. Its classes are recognised by name, since most
 * installations do not have them.
 */
public final class S3 {
  private static final String PACKAGE = "org.apache.hadoop.fs.s3a.";

  private static final int SMALLEST_USUAL_POOL = 48;
  private static final List<String> RETRY_COUNTERS =
      List.of("store_io_retry", "store_io_throttled", "http_response_503");

  private S3() {}

  public static boolean serves(FileSystem fs) {
    return fs.getClass().getName().endsWith(".S3AFileSystem");
  }

  /**
   * Three quarters of S3A's pool, which leaves some for listings and for writing results. There is
   * no limit for another store.
   */
  public static int spareConnections(FileSystem fs) {
    return serves(fs)
        ? Math.max(1, fs.getConf().getInt("fs.s3a.connection.maximum", SMALLEST_USUAL_POOL) * 3 / 4)
        : Integer.MAX_VALUE;
  }

  /** S3A answers a 503 by repeating the request, which shows only in its counters. */
  public static long retries(FileSystem fs) {
    IOStatistics statistics = serves(fs) ? IOStatisticsSupport.retrieveIOStatistics(fs) : null;
    return statistics == null
        ? 0
        : RETRY_COUNTERS.stream()
            .map(statistics.counters()::get)
            .filter(Objects::nonNull)
            .mapToLong(Long::longValue)
            .sum();
  }

  /**
   * A status that says what the listing said, so that S3A makes no HEAD. It is empty unless every
   * GET would then be tied to the listed ETag.
   */
  public static Optional<FileStatus> statusAsListed(FileSystem fs, Path path, CorpusFile listed) {
    if (listed.identity().isEmpty()
        || !pinsVersions(fs)
        || !fs.getConf()
            .getTrimmed("fs.s3a.change.detection.source", "etag")
            .equalsIgnoreCase("etag")) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          load(fs, "S3AFileStatus")
              .asSubclass(FileStatus.class)
              .getConstructor(
                  long.class,
                  long.class,
                  Path.class,
                  long.class,
                  String.class,
                  String.class,
                  String.class)
              .newInstance(
                  listed.length(),
                  listed.modified(),
                  fs.makeQualified(path),
                  0,
                  null,
                  listed.identity(),
                  null));
    } catch (ReflectiveOperationException | RuntimeException e) {
      // Another version of S3A only costs the HEAD.
      return Optional.empty();
    }
  }

  private static Class<?> load(FileSystem fs, String className) throws ClassNotFoundException {
    return Class.forName(PACKAGE + className, true, fs.getClass().getClassLoader());
  }

  /** Whether a GET fails rather than give another version than the stream was opened with. */
  public static boolean pinsVersions(FileSystem fs) {
    String mode = fs.getConf().getTrimmed("fs.s3a.change.detection.mode", "server");
    return !Set.of("none", "warn").contains(mode.toLowerCase(Locale.ROOT));
  }

  public static boolean saysReplaced(IOException e) {
    return e.getClass().getName().equals(PACKAGE + "RemoteFileChangedException");
  }

  /**
   * Whether any key has a second slash right after this directory, as in {@code dir//name}. S3A
   * takes such keys for the directory itself and drops them from its listing, so this costs a
   * request of its own.
   */
  public static boolean hasEmptyName(FileSystem fs, Path directory) {
    Path doubled = fs.makeQualified(new DoubledSlash(directory));
    try {
      // If the second slash were lost, the path would be the directory itself, which always exists.
      return doubled.toUri().getPath().endsWith("//") && fs.exists(doubled);
    } catch (IOException e) {
      // Stores that cannot hold such keys may refuse the question.
      return false;
    }
  }

  /**
   * A path that ends in two slashes. Hadoop keeps the second only if it is escaped, and S3A only if
   * the path's name is not empty.
   */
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
