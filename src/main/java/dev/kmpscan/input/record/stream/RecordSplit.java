package dev.kmpscan.input.record.stream;

import dev.kmpscan.input.Content;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.ReadContext;
import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.input.record.RecordOptions;
import dev.kmpscan.input.record.RecordReader;
import java.io.IOException;
import java.io.InputStream;

/**
 * A split whose records are to be read, with all that a reader needs for that.
 *
 * @param seen by an earlier run. The first split starts at its resume point, or else at 0
 */
public record RecordSplit(
    RecordOptions options, Content content, ReadContext context, FileProgress seen, Sizes sizes) {
  /**
   * How much a reader takes at a time, in bytes. Tests make these tiny.
   *
   * @param read of the file
   * @param step of a value. It is still in L1 when it is copied on
   * @param held of one record, decoded, before it is read twice instead
   * @param header the longest FASTA header line
   */
  public record Sizes(int read, int step, int held, int header) {
    public static final Sizes DEFAULT = new Sizes(128 << 10, 8 << 10, 8 << 20, 1 << 20);
  }

  public RecordSplit(
      RecordOptions options, Content content, ReadContext context, FileProgress seen) {
    this(options, content, context, seen, Sizes.DEFAULT);
  }

  /** Reads nothing yet. The reader closes only what it has reopened. */
  public RecordReader open() {
    return switch (options.format()) {
      case JSONL -> new JsonLinesReader(this);
      case JSON -> new JsonDocumentReader(this);
      case FASTA -> new FastaReader(this);
      case FASTQ -> new FastqReader(this);
      case PARQUET -> throw new IllegalArgumentException("Parquet cannot be read forward");
    };
  }

  /** The matches up to this offset have been reported. Half a unit of UTF-16 was not searched. */
  long reported() {
    return seen.reported() & -content.encoding().unit();
  }

  /** Starts the counts where the split takes over, and gives the records to count on from. */
  long startCounting(ContentCursor in) {
    boolean resumes = content.isFirst() && content.start() > 0;
    ResumePoint counts = resumes ? seen.resumePoint() : ResumePoint.START;
    in.setCounts(counts.lineFeeds(), counts.characters());
    return resumes ? seen.records() : 0;
  }

  /** A cursor over {@code bytes}, whose first is at {@code offset} in the content. */
  ContentCursor cursor(InputStream bytes, long offset) {
    return new ContentCursor(
        bytes, offset, content.encoding(), context.countsCharacters(), sizes.read());
  }

  /** Where the split's first character can be: after a byte order mark, and at a whole unit. */
  long firstOffset() {
    int unit = content.encoding().unit();
    return Math.max(content.fileEncoding().markLength(), (content.start() + unit - 1) & -unit);
  }

  /** The content that the split stands for, once {@code in} has read through it. */
  long contentBytes(ContentCursor in) {
    // Nothing after a fault counts, so all before it is this split's.
    long end = in.hasFailed() ? in.bytesRead() : Math.min(in.bytesRead(), content.end());
    return end - (content.isFirst() ? 0 : content.start());
  }

  /** Reports a malformed record after which no other can be found, and gives the file's fault. */
  IOException giveUp(MalformedRecord fault) throws IOException {
    return context.skipToEnd(fault.lineFeeds(), fault.reason());
  }
}
