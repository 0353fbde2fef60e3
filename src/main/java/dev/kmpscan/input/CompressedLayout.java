package dev.kmpscan.input;

import dev.kmpscan.codec.Codec;
import dev.kmpscan.codec.CodecDetector;
import dev.kmpscan.codec.split.CompressedRange;
import dev.kmpscan.codec.split.SeamLayout;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.FileEncoding;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What every range of a compressed file must be told, because it cannot decode the file's start.
 *
 * @param head the first bytes of its content, which show the encoding and what to warn of
 */
@SuppressWarnings("ArrayRecordComponent") // Layouts are never compared.
public record CompressedLayout(SeamLayout seams, byte[] head) implements Serializable {

  /** Whether the readers that these options choose can work on a range. */
  public static boolean allows(Options options) {
    return !options.get(ScanOptions.RAW)
        && !options.get(ScanOptions.ARCHIVES)
        && options.find(ScanOptions.RECORDS).map(RecordFormat::splitsForward).orElse(true);
  }

  /**
   * Finds out how a compressed file can be cut into ranges. The result is empty if the file is not
   * compressed, cannot be read or has no seams. It is also empty for an encoding such as UTF-16, in
   * which a task cannot tell where characters start without knowing its offset.
   */
  public static Optional<CompressedLayout> probe(
      CorpusFile file, FileInput input, Options options) {
    try {
      Optional<Codec> codec = CodecDetector.codec(file.path(), input.readHead(file.length()));
      if (codec.isEmpty()) {
        return Optional.empty();
      }
      byte[] head;
      try (PeekedInput content =
          new PeekedInput(codec.get().decompress(input.from(0), file.path(), w -> {}))) {
        head = content.head();
      }
      Encoding assumed = Encoding.named(options.get(ScanOptions.ENCODING));
      Encoding encoding = FileEncoding.of(head, assumed).encoding();
      return !input.hasFailed() && encoding.unit() == 1 && encoding.synchronisesItself()
          ? SeamLayout.probe(codec.get(), input::from, file.length())
              .map(seams -> new CompressedLayout(seams, head))
          : Optional.empty();
    } catch (IOException e) {
      // The scan will meet the fault too, and report it.
      return Optional.empty();
    }
  }

  /** Ranges of at most {@code size} stored bytes. */
  public List<CompressedRange> cut(CorpusFile file, long size) {
    List<CompressedRange> ranges = new ArrayList<>();
    for (long start = 0; start < file.length(); start += size) {
      long end = Math.min(file.length(), start + size);
      ranges.add(CompressedRange.of(seams, start, end, file.length()));
    }
    return ranges;
  }

  public List<Split> splits(CorpusFile file, List<CompressedRange> ranges) {
    return ranges.stream().map(range -> Split.of(file, range, head)).toList();
  }
}
