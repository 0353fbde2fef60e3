package dev.kmpscan.cluster;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.store.PathNames;
import dev.kmpscan.store.Stores;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.JobArtifactSet;
import org.apache.spark.JobArtifactState;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkFiles;
import org.jspecify.annotations.Nullable;

/**
 * Opens pattern files. A path without a scheme is looked for on the local disk, then among the
 * files that Spark has shipped, and then on Hadoop's default file system.
 */
public final class PatternFiles {
  private PatternFiles() {}

  public static boolean needsSpark(String path) {
    return PathNames.hasScheme(path) || !new File(path).exists();
  }

  /** {@code stores} may be null unless the path {@link #needsSpark}. */
  public static InputStream open(String path, @Nullable Stores stores) throws IOException {
    if (stores == null || !needsSpark(path)) {
      if (new File(path).isDirectory()) {
        throw new FileFault(path, "it is a directory");
      }
      return new FileInputStream(path);
    }
    return PathNames.hasScheme(path) ? stores.read(path) : openShippedOrStored(path, stores);
  }

  private static InputStream openShippedOrStored(String path, Stores stores) throws IOException {
    for (File directory : shippingDirectories()) {
      File copy = new File(directory, path);
      if (copy.isFile()) {
        return new FileInputStream(copy);
      }
    }
    Optional<URI> original = shippedAs(path);
    if (original.isPresent()) {
      return openOriginal(original.get(), stores);
    }
    try {
      return stores.read(path);
    } catch (NoSuchFileException e) {
      String name = PathNames.name(path);
      if (shippedAs(name).isPresent()) {
        throw new FileFault(path, "no such file here, but --files has shipped one as " + name);
      }
      throw e;
    }
  }

  /**
   * Where the driver has its copies: first those of the current session, then the application's.
   */
  private static List<File> shippingDirectories() {
    File root = new File(SparkFiles.getRootDirectory());
    return isolatedSessionId().map(id -> List.of(new File(root, id), root)).orElse(List.of(root));
  }

  /**
   * Spark Connect keeps each session's files in a directory named by this id, and so does Spark 4
   * for every session. The id is read by reflection because Spark returns it in a Scala type.
   */
  private static Optional<String> isolatedSessionId() {
    try {
      Object option = JobArtifactSet.class.getMethod("getCurrentJobArtifactState").invoke(null);
      if (option.getClass().getMethod("isEmpty").invoke(option).equals(true)) {
        return Optional.empty();
      }
      Object state = option.getClass().getMethod("get").invoke(option);
      return Optional.of(((JobArtifactState) state).uuid());
    } catch (ReflectiveOperationException e) {
      return Optional.empty();
    }
  }

  /**
   * The entry of {@code --files} that has this name or alias. The original must be read when the
   * driver has no copy under that name. That happens in YARN client mode, for a {@code local:}
   * file, and outside YARN for a file with an alias.
   */
  private static Optional<URI> shippedAs(String name) {
    SparkConf conf = SparkEnv.get().conf();
    return Stream.of("spark.yarn.dist.files", "spark.files")
        .flatMap(key -> Stream.of(conf.get(key, "").split(",")))
        .filter(entry -> !entry.isBlank())
        .map(entry -> parse(entry.strip()))
        .filter(uri -> name.equals(shippedName(uri)))
        .findFirst();
  }

  /** spark-submit writes URIs, and a program that sets the list itself may write plain paths. */
  private static URI parse(String entry) {
    try {
      return URI.create(entry);
    } catch (IllegalArgumentException e) {
      return new File(entry).toURI();
    }
  }

  private static String shippedName(URI uri) {
    return uri.getFragment() != null
        ? uri.getFragment()
        : PathNames.name(Objects.toString(uri.getPath(), ""));
  }

  private static InputStream openOriginal(URI uri, Stores stores) throws IOException {
    String scheme = Objects.toString(uri.getScheme(), "file");
    return scheme.equals("file") || scheme.equals("local")
        ? new FileInputStream(uri.getPath())
        : stores.read(scheme + "://" + Objects.toString(uri.getAuthority(), "") + uri.getPath());
  }
}
