package dev.kmpscan.output;

import static dev.kmpscan.output.Destination.child;
import static dev.kmpscan.output.Layout.SUCCESS;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.format.Style;
import dev.kmpscan.job.Shipping;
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
import org.jspecify.annotations.Nullable;

/**
 * A directory of results, or of a cleaned corpus. Invariant: while it holds {@code _SUCCESS}, it
 * holds the files and the record of exactly one finished run.
 *
 * <p>Without earlier results, tasks commit straight into it. With them, tasks commit to {@code new}
 * in the record's directory, and then the old files move to {@code old} there and the new ones up.
 * Until the new {@code _SUCCESS} exists, {@link #tidy} can undo that from any point, also in a
 * later process. No committer is trusted: the files are checked after the commit, and again after a
 * move.
 */
public final class OutputDirectory {

  private static final String BACKUP = "old";

  /** What a run puts in the directory. */
  interface Contents {
    CommittedFiles commit(CommitJob job) throws IOException;

    /** Is called after {@link #commit}. */
    void writeRecord(FileSystem fs, Path recordDirectory) throws IOException;
  }

  private final String typed;
  private final Layout layout;
  private final Destination destination;
  private final FileSystem fs;
  private final Path directory;

  /** The record's directory. */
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
  OutputDirectory(Stores stores, String typed, Layout layout, boolean overwrite)
      throws IOException {
    this.layout = layout;
    this.typed = typed;
    this.overwrite = overwrite;
    destination = Destination.of(stores, typed);
    fs = destination.fs();
    directory = destination.path();
    own = new Path(directory, layout.recordDirectory);
    staged = new Path(own, "new");
    backup = new Path(own, BACKUP);
    backedUp = new Path(own, "backed-up");
    Committers.check(destination, typed);
    if (check() && fs.exists(backup)) {
      tidy();
    }
  }

  /**
   * A directory for results. A run with an id may be a second attempt, and takes over what the
   * first left unfinished.
   */
  public static OutputDirectory forResults(
      Stores stores, String typed, boolean overwrite, @Nullable String runId) throws IOException {
    boolean takesOver = runId != null && holdsOnlyRemains(stores, typed, Layout.RESULTS);
    return new OutputDirectory(stores, typed, Layout.RESULTS, overwrite || takesOver);
  }

  /** Whether a run has begun to write there, and no finished run's results are there with it. */
  static boolean holdsOnlyRemains(Stores stores, String typed, Layout layout) throws IOException {
    Destination destination = Destination.of(stores, typed);
    FileSystem fs = destination.fs();
    Path own = new Path(destination.path(), layout.recordDirectory);
    return fs.exists(own)
        && !fs.exists(new Path(destination.path(), SUCCESS))
        && !fs.exists(new Path(new Path(own, BACKUP), SUCCESS));
  }

  /** The absolute path, with its scheme, such as {@code file:} or {@code s3a:}. */
  public String path() {
    return destination.qualified();
  }

  /** Whether a file of this qualified path would be taken for part of the results. */
  public boolean wouldHold(String file) {
    String prefix = path() + "/";
    return file.equals(path())
        || (file.startsWith(prefix) && !layout.isBystander(file.substring(prefix.length())));
  }

  public void write(JavaRDD<Rows> rows, Style style, RunRecord record) throws IOException {
    write(
        new Contents() {
          @Override
          public CommittedFiles commit(CommitJob job) throws IOException {
            return PartFiles.write(rows, style, job);
          }

          @Override
          public void writeRecord(FileSystem store, Path recordDirectory) throws IOException {
            record.write(store, recordDirectory);
          }
        });
  }

  /**
   * Writes the files, then the record, then {@code _SUCCESS}. A failure leaves the earlier results
   * in place.
   */
  void write(Contents contents) throws IOException {
    // The directory is checked again, because the scan may have taken hours.
    check();
    try {
      mkdirs(own);
      tidy();
      boolean replacing = fs.exists(new Path(directory, SUCCESS));
      Path target = replacing ? staged : directory;
      CommittedFiles files = commit(contents, target);
      contents.writeRecord(fs, new Path(target, layout.recordDirectory));
      if (replacing) {
        move(directory, backup, SUCCESS);
        moveResults(directory, backup);
        fs.create(backedUp).close();
        moveResults(staged, directory);
        files.check(fs, directory, layout::isRead);
      }
      fs.create(new Path(directory, SUCCESS)).close();
    } catch (Exception e) {
      // This catches Exception because Spark throws checked exceptions that it does not declare.
      tidyQuietly();
      throw Shipping.openFault(e).orElseGet(() -> FileFault.of(typed, FileFault.behind(e)));
    }
    tidyQuietly();
  }

  private CommittedFiles commit(Contents contents, Path target) throws IOException {
    String run = UUID.randomUUID().toString();
    CommittedFiles files;
    try {
      files = contents.commit(new CommitJob(target, run, destination.conf()));
    } finally {
      // A committer may write _SUCCESS although it was told not to.
      delete(new Path(target, SUCCESS));
    }
    try {
      files.check(fs, target, layout::isRead);
    } catch (IOException e) {
      // If the committer renamed the parts, a later run would take them for someone else's files.
      for (String name : names(target)) {
        if (name.contains(run)) {
          delete(child(target, name));
        }
      }
      throw e;
    }
    return files;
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
    boolean marked = names.contains(layout.recordDirectory);
    for (String name : names) {
      if (!(marked && layout.isOurs(name)) && !layout.isBystander(name)) {
        throw holdsStranger(name);
      }
    }
    return !names.isEmpty();
  }

  UsageException holdsStranger(String name) {
    return new UsageException(typed + ": it holds " + name + ", which kmpscan did not write");
  }

  /** Brings back the last finished run if its replacement did not finish, and removes the rest. */
  private void tidy() throws IOException {
    if (!fs.exists(new Path(directory, SUCCESS))) {
      boolean hasBackup = fs.exists(new Path(backup, SUCCESS));
      if (!hasBackup || fs.exists(backedUp)) {
        for (String name : results(directory)) {
          delete(child(directory, name));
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
      if (Layout.isScratch(name)) {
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

  /** The data and the record's files, relative to {@code parent}. */
  private List<String> results(Path parent) throws IOException {
    List<String> results = new ArrayList<>(names(parent));
    results.removeIf(name -> !layout.isData(name));
    for (String name : names(new Path(parent, layout.recordDirectory))) {
      if (layout.recordFiles.contains(name)) {
        results.add(layout.recordDirectory + "/" + name);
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
    Path target = child(to, name);
    mkdirs(target.getParent());
    // An object store renames by copying, so a crash can leave a file in both places.
    delete(target);
    if (!fs.rename(child(from, name), target)) {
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
}
