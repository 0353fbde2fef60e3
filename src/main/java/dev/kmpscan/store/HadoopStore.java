package dev.kmpscan.store;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.store.s3.S3;
import dev.kmpscan.store.s3.S3Tree;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.fs.viewfs.ViewFileSystem;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.client.HdfsDataInputStream;
import org.apache.hadoop.hdfs.protocol.HdfsLocatedFileStatus;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;

/** Any Hadoop file system. A listing brings lengths and hosts along, with no request per file. */
final class HadoopStore implements Store {
  private record Location(FileSystem fs, Path path) {}

  /** Enough to fill a fast network link from a store that takes a tenth of a second to answer. */
  private static final int MOST_CONNECTIONS = 64;

  /** Every request for a file on HDFS goes to the name node first, which the cluster shares. */
  private static final int HDFS_CONNECTIONS = 8;

  /** A data node sends a block without waiting to be asked, so only smaller files gain. */
  private static final long LARGEST_REMOTE_ON_HDFS = 1 << 20;

  private final Configuration conf;
  private final FileSystems fileSystems;

  /** Interns the lists of hosts, since a million files share a few thousand of them. */
  private final Map<List<String>, List<String>> hostSets = new ConcurrentHashMap<>();

  HadoopStore(Configuration conf, FileSystems fileSystems) {
    this.fileSystems = fileSystems;
    this.conf = conf;
  }

  String qualify(String path) throws IOException {
    Path parsed = PathNames.toHadoop(path);
    return fileSystems.get(parsed, conf).makeQualified(parsed).toString();
  }

  @Override
  public Optional<Entry> find(String path) throws IOException {
    try {
      Location at = locate(path);
      FileStatus status = at.fs.getFileStatus(at.path);
      if (!status.isFile()) {
        return Optional.of(describe(path, status, null));
      }
      if (at.fs instanceof DistributedFileSystem) {
        // Only a listing says whether the file is open for writing.
        LocatedFileStatus located = at.fs.listLocatedStatus(at.path).next();
        return Optional.of(describe(path, located, located.getBlockLocations()));
      }
      return Optional.of(
          describe(path, status, at.fs.getFileBlockLocations(status, 0, status.getLen())));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    } catch (AccessControlException e) {
      return Optional.of(Entry.unreadable(FileFault.of(path, e)));
    }
  }

  @Override
  public List<Entry> list(String directory) throws IOException {
    Location at = locate(directory);
    RemoteIterator<LocatedFileStatus> children = at.fs.listLocatedStatus(at.path);
    List<Entry> entries = new ArrayList<>();
    while (children.hasNext()) {
      LocatedFileStatus child = children.next();
      String path = PathNames.child(directory, child.getPath().getName());
      if (child.isSymlink()) {
        entries.add(find(path).map(Entry::asLink).orElse(Entry.of(path, Entry.Kind.DEAD_LINK)));
      } else {
        entries.add(describe(path, child, child.isFile() ? child.getBlockLocations() : null));
      }
    }
    if (S3.serves(at.fs) && S3.hasEmptyName(at.fs, at.path)) {
      entries.add(Entry.of(PathNames.child(directory, "") + "/", Entry.Kind.EMPTY_NAME));
    }
    return entries;
  }

  @Override
  public Optional<Map<String, List<Entry>>> listTree(String directory) throws IOException {
    Location at = locate(directory);
    return S3Tree.list(at.fs, at.path, directory);
  }

  @Override
  public String resolve(String path) throws IOException {
    Path parsed = PathNames.toHadoop(path);
    FileSystem fs = fileSystems.get(parsed, conf);
    return fs.supportsSymlinks() ? fs.resolvePath(parsed).toString() : path;
  }

  /** Takes the length from the data nodes: the name node's leaves out the block being written. */
  @Override
  public CorpusFile examine(CorpusFile file) throws IOException {
    Location at = locate(file.path());
    try (FSDataInputStream in = at.fs.open(at.path)) {
      return in instanceof HdfsDataInputStream hdfs
          ? new CorpusFile(
              file.path(), hdfs.getVisibleLength(), file.modified(), file.identity(), 0)
          : file;
    }
  }

  @Override
  public Reader open(CorpusFile file) throws IOException {
    Location at = locate(file.path());
    return new HadoopFile(file, at.fs, at.path);
  }

  @Override
  public Optional<RemoteFile> remote(CorpusFile file) throws IOException {
    Location at = locate(file.path());
    boolean onHdfs = at.fs instanceof DistributedFileSystem;
    if (onHdfs && file.length() > LARGEST_REMOTE_ON_HDFS) {
      return Optional.empty();
    }
    int connections =
        onHdfs ? HDFS_CONNECTIONS : Math.min(MOST_CONNECTIONS, S3.spareConnections(at.fs));
    return Optional.of(
        new RemoteFile(
            file,
            at.fs,
            connections,
            () -> S3.retries(at.fs),
            () -> new HadoopFile(file, at.fs, at.path)));
  }

  /**
   * Resolves a path through ViewFS to the real file system, because ViewFS hides file ids and
   * ETags.
   */
  private Location locate(String path) throws IOException {
    Path parsed = PathNames.toHadoop(path);
    FileSystem fs = fileSystems.get(parsed, conf);
    if (fs instanceof ViewFileSystem) {
      Path target = fs.resolvePath(parsed);
      return new Location(fileSystems.get(target, conf), target);
    }
    return new Location(fs, parsed);
  }

  private Entry describe(String path, FileStatus status, BlockLocation @Nullable [] locations)
      throws IOException {
    long modified = isOpenForWriting(status) ? CorpusFile.UNDATED : status.getModificationTime();
    return new Entry(
        new CorpusFile(path, status.getLen(), modified, HadoopFile.identity(status), 0),
        status.isDirectory() ? Entry.Kind.DIRECTORY : Entry.Kind.FILE,
        status.isDirectory() ? status.getPath().toString() : path,
        locations == null ? List.of() : blocks(locations),
        false,
        null);
  }

  private static boolean isOpenForWriting(FileStatus status) {
    return status instanceof HdfsLocatedFileStatus hdfs
        && hdfs.getLocatedBlocks() != null
        && hdfs.getLocatedBlocks().isUnderConstruction();
  }

  private List<BlockHosts> blocks(BlockLocation[] locations) throws IOException {
    List<BlockHosts> blocks = new ArrayList<>();
    for (BlockLocation location : locations) {
      // A store without locality reports a made-up "localhost" with no storage behind it.
      List<String> hosts = Arrays.asList(location.getHosts());
      if (!hosts.isEmpty()
          && (location.getStorageIds().length > 0 || !hosts.contains("localhost"))) {
        List<String> shared = hostSets.computeIfAbsent(hosts, List::copyOf);
        blocks.add(new BlockHosts(location.getOffset(), location.getLength(), shared));
      }
    }
    return List.copyOf(blocks);
  }
}
