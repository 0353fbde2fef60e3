package dev.kmpscan.store;

import dev.kmpscan.diagnostic.FileFault;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * {@code file:} paths, through the JDK. Hadoop's local file system cannot open names with a colon,
 * hides some files and all link loops, and may start a process per file to learn its permissions.
 */
final class LocalStore implements Store {
  /** The qualified form of a path that is absolute, or relative to the working directory. */
  static String qualify(String path) throws IOException {
    String absolute =
        path.startsWith("/")
            ? PathNames.LOCAL + path
            : PathNames.child(PathNames.fromLocal(Path.of(".").toRealPath()), path);
    Path written = PathNames.toLocal(absolute);
    Path resolved = written.getRoot();
    for (Path name : written) {
      // The parent of a link is the parent of its target.
      if (name.toString().equals("..") && Files.isSymbolicLink(resolved)) {
        resolved = resolved.toRealPath();
      }
      resolved = resolved.resolve(name).normalize();
    }
    return PathNames.fromLocal(resolved);
  }

  @Override
  public Optional<Entry> find(String path) {
    return describe(path, PathNames.toLocal(path));
  }

  @Override
  public List<Entry> list(String directory) throws IOException {
    List<Entry> entries = new ArrayList<>();
    try (DirectoryStream<Path> children = Files.newDirectoryStream(PathNames.toLocal(directory))) {
      for (Path child : children) {
        describe(PathNames.fromLocal(child), child).ifPresent(entries::add);
      }
    } catch (DirectoryIteratorException e) {
      throw FileFault.of(directory, Objects.requireNonNull(e.getCause()));
    }
    return entries;
  }

  @Override
  public String resolve(String path) throws IOException {
    return PathNames.fromLocal(PathNames.toLocal(path).toRealPath());
  }

  /**
   * Takes the file's fingerprint. Nothing else can tell a file that has grown from one that was
   * truncated and then grew past its old length, or from a new, longer file that reuses a deleted
   * file's inode.
   */
  @Override
  public CorpusFile examine(CorpusFile file) {
    try (Reader reader = open(file)) {
      long fingerprint = Fingerprint.read(reader, file);
      return new CorpusFile(
          file.path(), file.length(), file.modified(), file.identity(), fingerprint);
    } catch (IOException e) {
      // The scan will meet the fault too, if it needs the file.
      return file;
    }
  }

  @Override
  public Reader open(CorpusFile file) throws IOException {
    return LocalFile.open(file);
  }

  /** The operating system reads ahead in local files. */
  @Override
  public Optional<RemoteFile> remote(CorpusFile file) {
    return Optional.empty();
  }

  private static Optional<Entry> describe(String path, Path local) {
    BasicFileAttributes attributes;
    boolean isLink = false;
    try {
      attributes =
          Files.readAttributes(local, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      isLink = attributes.isSymbolicLink();
      if (isLink) {
        attributes = Files.readAttributes(local, BasicFileAttributes.class);
      }
    } catch (IOException e) {
      if (isLink && !(e instanceof AccessDeniedException)) {
        return Optional.of(Entry.of(path, Entry.Kind.DEAD_LINK));
      }
      return e instanceof NoSuchFileException || isUnderFile(local, e)
          ? Optional.empty()
          : Optional.of(Entry.unreadable(FileFault.of(path, e)));
    }
    Entry.Kind kind =
        attributes.isRegularFile()
            ? Entry.Kind.FILE
            : attributes.isDirectory() ? Entry.Kind.DIRECTORY : Entry.Kind.SPECIAL;
    long modified = attributes.lastModifiedTime().toMillis();
    CorpusFile file = new CorpusFile(path, attributes.size(), modified, Inodes.of(attributes), 0);
    Object identity = attributes.isDirectory() ? attributes.fileKey() : null;
    return Optional.of(
        new Entry(file, kind, identity == null ? path : identity, List.of(), isLink, null));
  }

  private static boolean isUnderFile(Path local, IOException e) {
    Path parent = local.getParent();
    return e instanceof FileSystemException && parent != null && Files.isRegularFile(parent);
  }
}
