package dev.kmpscan.output;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.format.Style;
import dev.kmpscan.result.Rows;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;

/**
 * A directory of results. Invariant: while it holds {@code _SUCCESS}, it holds the parts and the
 * record of exactly one finished run.
 *
 * <p>Without earlier results, tasks commit straight into it. With them, tasks commit to {@code
 * _kmpscan/new}, and then the old files move to {@code _kmpscan/old} and the new ones up. Until the
 * new {@code _SUCCESS} exists, {@link #tidy} can undo that from any point, also in a later process.
 * No committer is trusted: the parts are checked after the commit, and again after a move.
 */
public final class OutputDirectory {
  static final String SUCCESS = "_SUCCESS";

  private static final String TEMPORARY = "_temporary";
  private static final String BACKUP = "old";

  private final String typed;
  private final Destination destination;
  private final FileSystem fs;
  private final Path directory;

  /** The {@code _kmpscan} directory. It is created first, and marks the directory as kmpscan's. */
  private final Path own;

  private final Path staged;
  private final Path backup;

  /** A marker file that exists once all of the old results are in the backup. */
  private final Path backedUp;

  private final boolean overwrite;

  /**
   * Checks that the directory may be written, and cleans up after an interrupted replacement of its
   * results.
   */
  public OutputDirectory(Stores stores, String typed, boolean overwrite) throws IOException {
    this.typed = typed;
    this.overwrite = overwrite;
    destination = Destination.of(stores, typed);
    fs = destination.fs();
    directory = destination.path();
    own = new Path(directory, RunRecord.DIRECTORY);
    staged = new Path(own, "new");
    backup = new Path(own, BACKUP);
    backedUp = new Path(own, "backed-up");
    Committers.check(destination, typed);
    if (check() && fs.exists(backup)) {
      tidy();
    }
  }

  /** Whether a run has begun to write there, and no finished run's results are there with it. */
  public static boolean holdsOnlyRemains(Stores stores, String typed) throws IOException {
    Destination destination = Destination.of(stores, typed);
    FileSystem fs = destination.fs();
    Path own = new Path(destination.path(), RunRecord.DIRECTORY);
    return fs.exists(own)
        && !fs.exists(new Path(destination.path(), SUCCESS))
        && !fs.exists(new Path(new Path(own, BACKUP), SUCCESS));
  }

  /** The qualified path. */
  public String path() {
    return destination.qualified();
  }

  /** Whether a file of this qualified path would be taken for part of the results. */
  public boolean wouldHold(String file) {
    String prefix = path() + "/";
    return file.equals(path())
        || (file.startsWith(prefix) && !isBystander(file.substring(prefix.length())));
  }

  /**
   * Writes the rows, then the record, then {@code _SUCCESS}. A failure leaves the earlier results
   * in place.
   */
  public void write(JavaRDD<Rows> rows, Style style, RunRecord record) throws IOException {
    // The directory is checked again, because the scan may have taken hours.
    check();
    try {
      mkdirs(own);
      tidy();
      boolean replacing = fs.exists(new Path(directory, SUCCESS));
      Path target = replacing ? staged : directory;
      CommittedParts parts = commit(rows, style, target);
      record.write(fs, new Path(target, RunRecord.DIRECTORY));
      if (replacing) {
        move(directory, backup, SUCCESS);
        moveResults(directory, backup);
        fs.create(backedUp).close();
        moveResults(staged, directory);
        parts.check(fs, directory);
      }
      fs.create(new Path(directory, SUCCESS)).close();
    } catch (Exception e) {
      // This catches Exception because Spark throws checked exceptions that it does not declare.
      tidyQuietly();
      throw FileFault.of(typed, FileFault.behind(e));
    }
    tidyQuietly();
  }

  private CommittedParts commit(JavaRDD<Rows> rows, Style style, Path target) throws IOException {
    String run = UUID.randomUUID().toString();
    CommittedParts parts;
    try {
      parts = PartFiles.write(rows, style, target, run, destination.conf());
    } finally {
      // A committer may write _SUCCESS although it was told not to.
      delete(new Path(target, SUCCESS));
    }
    try {
      parts.check(fs, target);
    } catch (IOException e) {
      // If the committer renamed the parts, a later run would take them for someone else's files.
      for (String name : names(target)) {
        if (name.contains(run)) {
          delete(new Path(target, name));
        }
      }
      throw e;
    }
    return parts;
  }

  /**
   * Refuses a directory that must not be written, and otherwise returns whether it has any files.
   */
  private boolean check() throws IOException {
    if (fs.exists(directory) && !fs.getFileStatus(directory).isDirectory()) {
      throw new UsageException(typed + ": it exists, and is not a directory");
    }
    List<String> names = names(directory);
    if (!names.isEmpty() && !overwrite) {
      throw new UsageException(typed + ": it is not empty; --overwrite replaces earlier results");
    }
    boolean marked = names.contains(RunRecord.DIRECTORY);
    for (String name : names) {
      if (!(marked && isOurs(name)) && !isBystander(name)) {
        throw new UsageException(typed + ": it holds " + name + ", which kmpscan did not write");
      }
    }
    return !names.isEmpty();
  }

  /** Brings back the last finished run if its replacement did not finish, and removes the rest. */
  private void tidy() throws IOException {
    if (!fs.exists(new Path(directory, SUCCESS))) {
      boolean hasBackup = fs.exists(new Path(backup, SUCCESS));
      if (!hasBackup || fs.exists(backedUp)) {
        for (String name : results(directory)) {
          delete(new Path(directory, name));
        }
        delete(backedUp);
      }
      if (hasBackup) {
        moveResults(backup, directory);
        move(backup, directory, SUCCESS);
      }
    }
    // The marker goes first. If it outlived the backup, the next recovery would delete the wrong
    // files.
    delete(backedUp);
    delete(new Path(backup, SUCCESS));
    delete(backup);
    delete(staged);
    for (String name : names(directory)) {
      if (isScratch(name)) {
        delete(new Path(directory, name));
      }
    }
  }

  private void tidyQuietly() {
    try {
      tidy();
      if (names(own).isEmpty()) {
        delete(own);
      }
    } catch (IOException | RuntimeException ignored) {
      // The next run with --overwrite will clean up.
    }
  }

  /** The parts and the record's files, relative to {@code parent}. */
  private List<String> results(Path parent) throws IOException {
    List<String> results = new ArrayList<>(names(parent));
    results.removeIf(name -> !PartFiles.isPart(name));
    for (String name : names(new Path(parent, RunRecord.DIRECTORY))) {
      if (RunRecord.FILES.contains(name)) {
        results.add(RunRecord.DIRECTORY + "/" + name);
      }
    }
    return results;
  }

  private void moveResults(Path from, Path to) throws IOException {
    for (String name : results(from)) {
      move(from, to, name);
    }
  }

  private void move(Path from, Path to, String name) throws IOException {
    Path target = new Path(to, name);
    mkdirs(target.getParent());
    // An object store renames by copying, so a crash can leave a file in both places.
    delete(target);
    if (!fs.rename(new Path(from, name), target)) {
      throw new IOException("cannot move " + name + " to " + to);
    }
  }

  private void mkdirs(Path path) throws IOException {
    if (!fs.mkdirs(path)) {
      throw new IOException("cannot create " + path);
    }
  }

  private void delete(Path path) throws IOException {
    if (!fs.delete(path, true) && fs.exists(path)) {
      throw new IOException("cannot delete " + path);
    }
  }

  private List<String> names(Path parent) throws IOException {
    FileStatus[] children = fs.exists(parent) ? fs.listStatus(parent) : new FileStatus[0];
    return Arrays.stream(children).map(child -> child.getPath().getName()).toList();
  }

  private static boolean isOurs(String name) {
    return PartFiles.isPart(name)
        || isScratch(name)
        || name.equals(SUCCESS)
        || name.equals(RunRecord.DIRECTORY);
  }

  /** Where the committers work: Hadoop's own, and S3A's magic one. */
  private static boolean isScratch(String name) {
    return name.equals(TEMPORARY) || name.startsWith("__magic");
  }

  /** Whether a file is not kmpscan's but may stay, because Spark's readers ignore its name. */
  private static boolean isBystander(String name) {
    return (name.startsWith("_") || name.startsWith(".")) && !isOurs(name.split("/", 2)[0]);
  }
}
