package dev.kmpscan.input;

import dev.kmpscan.check.ContentCheck;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.FileEncoding;
import java.io.IOException;

/** What a reader can ask the scan that it feeds, and how it reports warnings and faults to it. */
public interface ReadContext {
  /** The path of the file or member, for warnings. */
  String path();

  Options options();

  /** The overlap that matches need in this encoding. */
  Overlap overlap(Encoding encoding);

  boolean wants(Detail detail);

  /** Where a reader of records notes each record's start and end. */
  Extents extents();

  ContentCheck check();

  void warn(Warning warning);

  /**
   * Reports a record or a member that cannot be read. It throws unless {@code --on-error} is skip.
   *
   * @param lineFeedsBefore from the start of the split, or -1 if the reason says where it is
   */
  void skip(long lineFeedsBefore, String reason) throws IOException;

  /**
   * Reports a malformed record after which no other can be found, and gives the fault with which
   * the reader must end.
   */
  default IOException skipToEnd(long lineFeedsBefore, String reason) throws IOException {
    skip(lineFeedsBefore, reason);
    return new IOException("the records after a malformed one cannot be found in this format");
  }

  /** The encoding of content that starts with {@code head}. */
  default FileEncoding encodingOf(byte[] head) {
    Encoding assumed = Encoding.named(options().get(ScanOptions.ENCODING));
    return options().get(ScanOptions.RAW)
        ? new FileEncoding(assumed, 0)
        : FileEncoding.of(head, assumed);
  }
}
