package dev.kmpscan.clean;

import dev.kmpscan.codec.Codec;
import dev.kmpscan.codec.CodecDetector;
import dev.kmpscan.codec.Compressors;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.job.FileDrops;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.result.CleanTotals;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.Entry;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.Span;
import dev.kmpscan.store.Store;
import dev.kmpscan.store.Stores;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.jspecify.annotations.Nullable;

/** Copies one file without its drops, in its own format and compression. */
public final class FileCopy {
  private static final int BUFFER = 256 << 10;

  private final FileDrops work;
  private final CorpusFile file;
  private final FileInput input;
  private final DropCursor drops;
  private final Options options;

  public FileCopy(FileDrops work, Options options) {
    this.work = work;
    this.file = work.file();
    this.input = work.input();
    this.drops = new DropCursor(work.blocks());
    this.options = options;
  }

  /**
   * Writes the copy, and leaves {@code target} open.
   *
   * @throws FileFault if the file is no longer what the scan has read
   */
  public CleanTotals writeTo(OutputStream target, Stores stores) throws IOException {
    try (input) {
      input.takeChecksumOf(new Span(0, file.length()));
      byte[] head = input.readHead(file.length());
      OutputStream out = CloseShieldOutputStream.wrap(target);
      CleanTotals totals;
      if (drops.hasDrop()) {
        totals = rewrite(head, out);
      } else {
        IOUtils.copyLarge(input.from(0), out, new byte[BUFFER]);
        totals = drops.totals();
      }
      checkUnchanged(stores);
      return totals;
    }
  }

  private CleanTotals rewrite(byte[] head, OutputStream stored) throws IOException {
    Codec codec =
        options.get(ScanOptions.RAW) ? null : CodecDetector.codec(file.path(), head).orElse(null);
    // The scan has given the decoder's warnings already.
    try (InputStream content =
            codec == null
                ? input.from(0)
                : codec.decompress(input.from(0), file.path(), warning -> {});
        OutputStream out =
            new BufferedOutputStream(
                codec == null ? stored : Compressors.like(codec, head, stored), BUFFER)) {
      if (options.reads(RecordFormat.PARQUET)) {
        long kept = ParquetCopy.write(file.path(), content, drops, out);
        return new CleanTotals(kept, drops.totals().dropped());
      }
      copyAround(new BufferedInputStream(content, BUFFER), out);
      return drops.totals();
    }
  }

  private void copyAround(InputStream content, OutputStream out) throws IOException {
    byte[] buffer = new byte[BUFFER];
    for (long at = 0; drops.hasDrop(); at = drops.end(), drops.advance()) {
      long passed =
          IOUtils.copyLarge(content, out, 0, drops.start() - at, buffer)
              + IOUtils.copyLarge(
                  content, OutputStream.nullOutputStream(), 0, drops.end() - drops.start(), buffer);
      if (at + passed != drops.end()) {
        throw changed();
      }
    }
    IOUtils.copyLarge(content, out, buffer);
  }

  /**
   * Unlike a scan, a copy must not pass over bytes that were appended, since they would be lost.
   */
  private void checkUnchanged(Stores stores) throws IOException {
    FileProgress scanned = work.scanned();
    Store store = stores.storeOf(file.path());
    CorpusFile now = store.find(file.path()).map(Entry::file).orElseThrow(this::changed);
    if ((now.modified() == CorpusFile.UNDATED ? store.examine(now) : now).length() != file.length()
        || differ(scanned.checksum(), input.checksum())
        || differ(scanned.fingerprint(), input.fingerprint())) {
      throw changed();
    }
  }

  /** The scan has no checksum of a file that it has not read whole, such as Parquet. */
  private static boolean differ(@Nullable Number scanned, @Nullable Number copied) {
    return scanned != null && !scanned.equals(copied);
  }

  private FileFault changed() {
    return new FileFault(file.path(), "it changed between the scan and the copy");
  }
}
