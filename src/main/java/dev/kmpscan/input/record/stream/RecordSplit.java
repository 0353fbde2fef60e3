package dev.kmpscan.input.record.stream;

import dev.kmpscan.input.Content;
import dev.kmpscan.input.Detail;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.ReadContext;
import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.input.TextReader;
import dev.kmpscan.input.record.RecordOptions;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * A split whose records are to be read, with all that a reader needs for that.
 *
 * @param seen what an earlier run has searched of the file. The first split starts at its resume
 *     point, if it has one
 */
public record RecordSplit(
    RecordOptions options, Content content, ReadContext context, FileProgress seen, Sizes sizes) {
  /**
   * The sizes of a reader's buffers and limits, in bytes. Tests make these tiny.
   *
   * @param read how much of the file is read at once
   * @param step how much of a value is decoded at once. It is small, so that the bytes are still in
   *     the L1 cache when the scanner copies them
   * @param held the most memory for one decoded record. A larger record is read twice instead
   * @param header the longest FASTA header or comment line
   */
  public record Sizes(int read, int step, int held, int header) {
    public static final Sizes DEFAULT = new Sizes(128 << 10, 8 << 10, 8 << 20, 1 << 20);
  }

  public RecordSplit(
      RecordOptions options, Content content, ReadContext context, FileProgress seen) {
    this(options, content, context, seen, Sizes.DEFAULT);
  }

  /**
   * Creates the reader, which reads nothing yet. It closes only the streams that it has reopened
   * itself.
   */
  public TextReader open() {
    return switch (options.format()) {
      case JSONL -> new JsonLinesReader(this);
      case JSON -> new JsonDocumentReader(this);
      case FASTA -> new FastaReader(this);
      case FASTQ -> new FastqReader(this);
      case PARQUET -> throw new IllegalArgumentException("Parquet cannot be read forward");
    };
  }

  /**
   * The offset up to which an earlier run has reported the matches. It is rounded down to a whole
   * code unit, since that run could not search half of one.
   */
  long reported() {
    return seen.reported() & -content.encoding().unit();
  }

  /**
   * Sets the cursor's counts at the place where the split takes over, and gives the number of
   * records that an earlier run has counted before it.
   */
  long startCounting(ContentCursor in) {
    boolean resumes = content.isFirst() && content.start() > 0;
    ResumePoint counts = resumes ? seen.resumePoint() : ResumePoint.START;
    in.setCounts(counts.lineFeeds(), counts.characters());
    return counts.records();
  }

  /** The place between two records, if a later run can take this content up there. */
  @Nullable ResumePoint resumableAt(@Nullable ResumePoint boundary) {
    return options.format().resumes() && content.isSeekable() ? boundary : null;
  }

  /** A cursor over {@code bytes}, whose first is at {@code offset} in the content. */
  ContentCursor cursor(InputStream bytes, long offset) {
    return new ContentCursor(
        bytes, offset, content.encoding(), context.wants(Detail.CHARACTERS), sizes.read());
  }

  /** Where the split's first character can be: after a byte order mark, and at a whole unit. */
  long firstOffset() {
    int unit = content.encoding().unit();
    return Math.max(content.fileEncoding().markLength(), (content.start() + unit - 1) & -unit);
  }

  /** The bytes of content that this split accounts for, once {@code in} has read through it. */
  long contentBytes(ContentCursor in) {
    // The splits after a fault are discarded, so this one accounts for everything that it read
    // before the fault.
    long end = in.hasFailed() ? in.bytesRead() : Math.min(in.bytesRead(), content.end());
    return end - (content.isFirst() ? 0 : content.start());
  }

  /**
   * Reports a malformed record after which no other can be found, and gives the exception that ends
   * the file.
   */
  IOException giveUp(MalformedRecord fault) throws IOException {
    return context.skipToEnd(fault.lineFeeds(), fault.reason());
  }
}
