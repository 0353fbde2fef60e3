package dev.kmpscan.cluster;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.listing.Inputs;
import dev.kmpscan.listing.Listing;
import dev.kmpscan.listing.NameFilter;
import dev.kmpscan.listing.Selection;
import dev.kmpscan.pattern.PatternLoader;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.Entry;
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
import org.apache.commons.lang3.StringUtils;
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
public final class PatternFiles implements PatternLoader.Opener {
  private static final NameFilter VISIBLE = new NameFilter(List.of(), List.of("_*", ".*"));

  private final @Nullable Stores stores;

  /** {@code stores} may be null unless a path {@link #needsSpark}. */
  public PatternFiles(@Nullable Stores stores) {
    this.stores = stores;
  }

  public static boolean needsSpark(String path) {
    return PathNames.hasScheme(path) || !new File(path).exists() || new File(path).isDirectory();
  }

  @Override
  public List<String> filesOf(String path) throws IOException {
    if (stores == null || !needsSpark(path)) {
      return List.of(path);
    }
    if (!PathNames.hasScheme(path)) {
      String local = "file:" + new File(path).getAbsolutePath();
      if (new File(path).isDirectory() || (isGlob(path) && matchesAny(local, stores))) {
        return list(local, stores);
      }
      if (shippedCopy(path).isPresent() || shippedAs(path).isPresent()) {
        return List.of(path);
      }
    }
    String qualified = stores.qualify(path);
    Optional<Entry> entry = stores.storeOf(qualified).find(qualified);
    boolean isMany = entry.isPresent() ? entry.get().kind() == Entry.Kind.DIRECTORY : isGlob(path);
    return isMany ? list(path, stores) : List.of(path);
  }

  @Override
  public InputStream open(String path) throws IOException {
    if (!PathNames.hasScheme(path) && new File(path).isDirectory()) {
      throw new FileFault(path, "it is a directory");
    }
    if (stores == null || !needsSpark(path)) {
      return new FileInputStream(path);
    }
    return PathNames.hasScheme(path) ? stores.read(path) : openShippedOrStored(path, stores);
  }

  /** Whatever the listing leaves out or cannot read would be a silent gap in the list. */
  private static List<String> list(String path, Stores stores) throws IOException {
    Listing listing = listingOf(path, stores);
    if (!listing.faults().isEmpty()) {
      throw listing.faults().get(0);
    }
    if (!listing.warnings().isEmpty()) {
      throw new FileFault(listing.warnings().get(0).subject(), "it cannot be opened");
    }
    return listing.files().stream().map(CorpusFile::path).toList();
  }

  private static Listing listingOf(String path, Stores stores) throws IOException {
    return new Inputs(List.of(path), List.of(), VISIBLE, false)
        .list(stores, List.of(), Selection.ALL);
  }

  private static boolean isGlob(String path) {
    return StringUtils.containsAny(path, "*?[{");
  }

  private static boolean matchesAny(String glob, Stores stores) throws IOException {
    try {
      listingOf(glob, stores);
      return true;
    } catch (FileFault nothingMatches) {
      return false;
    }
  }

  private static Optional<File> shippedCopy(String path) {
    return shippingDirectories().stream()
        .map(directory -> new File(directory, path))
        .filter(File::isFile)
        .findFirst();
  }

  private static InputStream openShippedOrStored(String path, Stores stores) throws IOException {
    Optional<File> copy = shippedCopy(path);
    if (copy.isPresent()) {
      return new FileInputStream(copy.get());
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
