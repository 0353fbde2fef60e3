package dev.kmpscan.job;

import dev.kmpscan.codec.Checksum;
import dev.kmpscan.codec.Codec;
import dev.kmpscan.input.ContentCounts;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.Split;
import dev.kmpscan.result.SplitStart;
import dev.kmpscan.scan.SplitResult;
import org.jspecify.annotations.Nullable;

/** Adds up the splits in the order of the corpus, to tell where each of them starts. */
final class PrefixSums {
  private long corpusBytes;

  /** The content bytes and the counts of the current file's splits so far. */
  private long fileBytes;

  private ContentCounts counts = ContentCounts.NONE;

  /** That of the current file, from whichever split read its end. */
  private @Nullable Long fingerprint;

  /** That of the current file's stored bytes so far, if every split has given its own. */
  private @Nullable Integer checksum;

  /** The content bytes of all splits so far. */
  long corpusBytes() {
    return corpusBytes;
  }

  SplitStart before(Split next) {
    ContentCounts earlier = next.isFirst() ? ContentCounts.NONE : counts;
    return new SplitStart(
        corpusBytes,
        next.isFirst() || next.compressed() == null ? 0 : fileBytes,
        earlier.reached().lineFeeds(),
        earlier.reached().characters(),
        earlier.reached().records(),
        earlier.lastId(),
        earlier.lastPositions());
  }

  /** Adds a split that was searched, and says how far that has brought its file. */
  FileProgress add(Split split, SplitResult result) {
    ContentCounts added = result.counts().movedBy(before(split).offset());
    counts = split.isFirst() ? added : counts.then(added);
    fileBytes = (split.isFirst() ? 0 : fileBytes) + result.contentBytes();
    corpusBytes += result.contentBytes();
    fingerprint =
        split.isFirst() || result.fingerprint() != null ? result.fingerprint() : fingerprint;
    checksum = checksumAfter(split, result.checksum());
    return FileProgress.of(split.file().length(), fileBytes, fingerprint, counts)
        .withChecksum(checksum);
  }

  private @Nullable Integer checksumAfter(Split split, @Nullable Integer own) {
    if (split.start() == 0 || own == null) {
      return own;
    }
    Integer before = split.isFirst() ? split.seen().checksum() : checksum;
    Checksum added = new Checksum(own, split.end() - split.start());
    return before == null
        ? null
        : new Checksum(before, split.start()).then(added, Codec.GZIP).value();
  }

  /**
   * Adds a split that follows a fault in its file. A plain file still counts its listed length, but
   * a compressed one only what came before the fault, as it would if one task had read it.
   */
  void addUnsearched(Split split, SplitResult result) {
    corpusBytes += split.compressed() == null ? result.contentBytes() : 0;
  }
}
