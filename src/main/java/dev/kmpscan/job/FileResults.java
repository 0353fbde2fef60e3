package dev.kmpscan.job;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.Split;
import dev.kmpscan.result.FileResult;
import dev.kmpscan.result.SplitStart;
import dev.kmpscan.scan.SplitResult;
import dev.kmpscan.store.CorpusFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What has become of each file. It takes the splits in order, and deals with their faults. */
final class FileResults {
  private final boolean skipsUnreadable;
  private final List<FileResult> finished = new ArrayList<>();

  /**
   * The file whose splits are coming in, and the checksum of its head as its first split read it.
   */
  private @Nullable FileResult open;

  private int headChecksum;

  /** Starts with the files and directories that could not be listed. */
  FileResults(List<FileFault> unlisted, boolean skipsUnreadable) throws FileFault {
    this.skipsUnreadable = skipsUnreadable;
    for (FileFault fault : unlisted) {
      if (!skipsUnreadable) {
        throw fault;
      }
      CorpusFile file = new CorpusFile(fault.path(), 0, 0);
      finished.add(FileResult.unread(file, FileProgress.NONE).failed(fault.reason()));
    }
  }

  /**
   * Whether what the next split gives counts: its file has not failed, and is not being skipped.
   */
  boolean counts(Split next) {
    return next.isFirst() || (open != null && open.fault() == null);
  }

  /** Whether a collector has asked to skip the rest of this split's file. */
  boolean isSkipped(Split split) {
    return !split.isFirst()
        && open == null
        && !finished.isEmpty()
        && finished.get(finished.size() - 1).file().equals(split.file());
  }

  /**
   * Fails the file of the next split, if that split read another head than the file's first did.
   */
  void checkHead(Split next, SplitResult result) {
    if (!next.isFirst()
        && open != null
        && open.fault() == null
        && result.fault() == null
        && result.headChecksum() != headChecksum) {
      open = open.failed("it was replaced while it was being read");
    }
  }

  /** Adds a split that {@link #counts}. */
  void add(Split split, SplitResult result, SplitStart start, FileProgress reached) {
    if (split.isFirst()) {
      open = FileResult.unread(split.file(), split.seen());
      headChecksum = result.headChecksum();
    }
    open = Objects.requireNonNull(open).plus(result, start.lineFeeds(), reached);
  }

  /**
   * Ends the split, and gives its file if no other split of it is to come.
   *
   * @throws FileFault if the file has failed, unless unreadable files are skipped
   */
  Optional<FileResult> end(Split split, SplitResult result) throws FileFault {
    FileResult file = Objects.requireNonNull(open);
    if (file.fault() != null && !skipsUnreadable) {
      throw new FileFault(split.file().path(), file.problems().get(0));
    }
    if (!split.isLast() && !(result.skipsRestOfFile() && file.fault() == null)) {
      return Optional.empty();
    }
    finished.add(file);
    open = null;
    return Optional.of(file);
  }

  int finishedCount() {
    return finished.size();
  }

  /** Every file so far, with the one in which a limit stopped the scan. */
  List<FileResult> all() {
    return Stream.concat(finished.stream(), Stream.ofNullable(open)).toList();
  }
}
