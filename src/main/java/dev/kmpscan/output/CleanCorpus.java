package dev.kmpscan.output;

import dev.kmpscan.clean.CopyNames;
import dev.kmpscan.clean.FileCopy;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.job.FileDrops;
import dev.kmpscan.job.ScanRun;
import dev.kmpscan.job.Shipping;
import dev.kmpscan.options.Options;
import dev.kmpscan.result.CleanTotals;
import dev.kmpscan.result.FileResult;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.LongAccumulator;

/** The directory of {@code --clean-to}. It is written by a second job, once the scan has ended. */
public final class CleanCorpus {
  private static final String NOT_COPIED =
      "describes the files beside it, so --clean-to does not copy it";

  /**
   * How a file is named between its commit and its renaming. See {@link CopyFiles#committedName}.
   */
  private static final Pattern NOT_RENAMED = Pattern.compile("[0-9a-f-]{36}-[0-9a-f]{64}");

  private final Stores stores;
  private final RunDescription run;
  private final Destination destination;
  private final OutputDirectory directory;
  private final CopyNames names;

  /** A run with an id may be a second attempt, and replaces whatever the first has written. */
  public CleanCorpus(Stores stores, String typed, boolean overwrite, RunDescription run)
      throws IOException {
    this.stores = stores;
    this.run = run;
    destination = Destination.of(stores, typed);
    names = new CopyNames(stores, run.request().options());
    String id = run.id();
    boolean takesOver =
        id != null
            && (OutputDirectory.holdsOnlyRemains(stores, typed, Layout.CORPUS)
                || id.equals(CleanRecord.read(destination).runId()));
    directory = new OutputDirectory(stores, typed, Layout.CORPUS, overwrite || takesOver);
  }

  /** The absolute path, with its scheme, such as {@code file:} or {@code s3a:}. */
  public String path() {
    return directory.path();
  }

  /** Whether a file or directory of this qualified path would lie among the files of the corpus. */
  public boolean wouldHold(String other) {
    return directory.wouldHold(other);
  }

  /** Makes the checks that need the listing, before anything is scanned. */
  public void check(ScanRun scan) throws IOException {
    if (scan.files().stream().noneMatch(file -> names.isCopied(file.path()))) {
      throw new UsageException(
          "--clean-to has no file to copy: the paths hold none that the filters take");
    }
    checkForStrangers(scan);
    scan.files().stream()
        .filter(file -> file.length() > 0 && !names.isCopied(file.path()))
        .forEach(file -> scan.warn(Warning.harmless(file.path(), NOT_COPIED)));
  }

  /** Copies the files that the scan has read to their end. */
  public CleanTotals write(ScanRun scan) throws IOException {
    checkForStrangers(scan);
    Copies copies =
        new Copies(
            scan,
            scan.result().files().stream()
                .filter(file -> file.fault() == null && names.isCopied(file.file().path()))
                .toList());
    directory.write(copies);
    return copies.totals();
  }

  /**
   * A corpus may have files of any name, so the name does not show who wrote one. Replacing deletes
   * only what the last run has listed, and what an unfinished attempt at this one may have left.
   */
  private void checkForStrangers(ScanRun scan) throws IOException {
    Set<String> planned = names.check(scan.files());
    Collection<String> recorded = CleanRecord.read(destination).files();
    for (String name :
        Destination.filesBelow(destination.fs(), destination.path(), Layout.CORPUS::isData)
            .keySet()) {
      if (!planned.contains(name)
          && !recorded.contains(name)
          && !NOT_RENAMED.matcher(name).matches()) {
        throw directory.holdsStranger(name);
      }
    }
  }

  private static JavaRDD<CopyFiles.Copy> copies(
      JavaRDD<FileDrops> files,
      Shipping.Shared<Settings> shared,
      LongAccumulator kept,
      LongAccumulator dropped) {
    Shipping shipping = Shipping.needed();
    return files.map(
        file ->
            new CopyFiles.Copy(
                shared.get().names.of(file.file().path()),
                out -> {
                  try {
                    CleanTotals totals =
                        new FileCopy(file, shared.get().options).writeTo(out, shared.get().stores);
                    kept.add(totals.kept());
                    dropped.add(totals.dropped());
                  } catch (FileFault e) {
                    throw shipping.wrapFault(e);
                  }
                }));
  }

  /** What all tasks of the copy share. */
  private record Settings(CopyNames names, Options options, Stores stores)
      implements Serializable {}

  private final class Copies implements OutputDirectory.Contents {
    private final JavaRDD<FileDrops> files;
    private final List<String> written;

    /** Spark adds up only the one attempt of each task that it accepts. */
    private final LongAccumulator kept;

    private final LongAccumulator dropped;

    Copies(ScanRun scan, List<FileResult> results) {
      files = scan.dropsOf(results);
      written = results.stream().map(file -> names.of(file.file().path())).toList();
      kept = files.context().longAccumulator();
      dropped = files.context().longAccumulator();
    }

    @Override
    public CommittedFiles commit(CommitJob job) throws IOException {
      Settings settings = new Settings(names, run.request().options().withoutPatterns(), stores);
      Shipping.Shared<Settings> shared =
          new Shipping.Shared<>(new JavaSparkContext(files.context()), settings);
      CommittedFiles committed =
          job.write(copies(files, shared, kept, dropped), CopyFiles.Copy.class, CopyFiles.class);
      for (String name : written) {
        String temporary = CopyFiles.committedName(name, job.run());
        if (!temporary.equals(name)) {
          committed.rename(destination.fs(), job.directory(), temporary, name);
        }
      }
      return committed;
    }

    @Override
    public void writeRecord(FileSystem fs, Path recordDirectory) throws IOException {
      new CleanRecord(run.id(), written).write(fs, recordDirectory, totals());
    }

    CleanTotals totals() {
      return new CleanTotals(kept.sum(), dropped.sum());
    }
  }
}
