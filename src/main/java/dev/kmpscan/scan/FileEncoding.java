package dev.kmpscan.scan;

import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.text.ByteOrderMark;
import dev.kmpscan.text.Encoding;
import java.util.Optional;

/** How a file's content is read as text, and the length of the byte order mark that says so. */
record FileEncoding(Encoding encoding, int markLength) {
  static FileEncoding of(byte[] head, Options options) {
    Optional<ByteOrderMark> mark =
        options.get(ScanOptions.RAW) ? Optional.empty() : ByteOrderMark.of(head);
    return mark.map(found -> new FileEncoding(found.encoding(), found.length()))
        .orElseGet(() -> new FileEncoding(Encoding.named(options.get(ScanOptions.ENCODING)), 0));
  }
}
