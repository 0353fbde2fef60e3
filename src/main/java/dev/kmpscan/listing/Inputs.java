package dev.kmpscan.listing;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.util.List;

/**
 * The corpus as the options name it.
 *
 * @param literalPaths further paths, which are never globs
 * @param findsTables whether to look out for Delta, Iceberg and Hudi tables
 */
public record Inputs(
    List<String> paths, List<String> literalPaths, NameFilter filter, boolean findsTables) {
  /** Checks the options as far as that is possible without asking a file system. */
  public static Inputs of(Options options) {
    List<String> paths = options.all(ScanOptions.PATH);
    if ((paths.isEmpty() && !options.has(ScanOptions.FILES_FROM)) || paths.contains("")) {
      throw new UsageException(paths.isEmpty() ? "no PATH to scan" : "a PATH cannot be empty");
    }
    // Only tasks use the members' globs, but a malformed one is refused before any task runs.
    NameFilter.ofMembers(options);
    return new Inputs(
        paths,
        List.of(),
        new NameFilter(
            options.all(ScanOptions.INCLUDE),
            options.all(ScanOptions.EXCLUDE),
            options.has(ScanOptions.RECORDS)),
        options.reads(RecordFormat.PARQUET));
  }

  public Inputs withLiteralPaths(List<String> listed) {
    return new Inputs(paths, listed, filter, findsTables);
  }

  /** Lists the corpus, without the directories {@code leaveOut}. */
  public Listing list(Stores stores, List<String> leaveOut, Selection selection)
      throws IOException {
    Listing listing = Lister.list(stores, this, leaveOut, selection);
    if (!listing.inLeftOut().isEmpty()) {
      throw new UsageException(
          listing.inLeftOut().get(0)
              + ": an input cannot be in the directory of --output, --since or --clean-to");
    }
    return listing;
  }
}
