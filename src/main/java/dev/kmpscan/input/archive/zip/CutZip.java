package dev.kmpscan.input.archive.zip;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.input.archive.Archive;
import dev.kmpscan.input.archive.Expansion;
import dev.kmpscan.input.archive.MemberNames;
import dev.kmpscan.store.Entry;
import dev.kmpscan.store.RandomAccess;
import dev.kmpscan.store.RangeInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CancellationException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.jspecify.annotations.Nullable;

/**
 * Recovers the members of a zip that has no central directory, from their local headers. It always
 * ends with an error, because only the directory could show that nothing is missing. No CRC is
 * checked.
 */
public final class CutZip implements Archive {
  private static final String REASON = "the zip is cut short or damaged: it has no directory";

  private final RandomAccess zip;
  private final ZipArchiveInputStream in;
  private final Expansion expansion;
  private final String path;
  private @Nullable FileFault fault;
  private @Nullable String previous;
  private boolean ended;

  public CutZip(String path, RandomAccess zip, Expansion expansion) {
    this.path = path;
    this.zip = zip;
    this.in = new ZipArchiveInputStream(RangeInput.ofAll(zip), "ISO-8859-1", false);
    this.expansion = expansion;
  }

  @Override
  public @Nullable Entry next() throws IOException {
    if (ended) {
      return null;
    }
    for (ZipArchiveEntry entry; fault == null && (entry = nextEntry()) != null; ) {
      if (!entry.isDirectory()) {
        ZipArchiveEntry member = entry;
        previous =
            MemberNames.ofZip(entry.getRawName(), entry.getGeneralPurposeBit().usesUTF8ForNames());
        return new Entry(previous, () -> open(member));
      }
    }
    ended = true;
    throw fault(previous == null ? "" : " after " + previous);
  }

  @Override
  public void close() throws IOException {
    try (zip) {
      in.close();
    }
  }

  private @Nullable ZipArchiveEntry nextEntry() {
    try {
      return (ZipArchiveEntry) in.getNextEntry();
    } catch (CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      return null;
    }
  }

  private InputStream open(ZipArchiveEntry entry) throws IOException {
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw ZipDecoder.unreadable(true, entry.getMethod());
    }
    // The library's other decoders take whatever memory a header asks for.
    if (entry.getMethod() > ZipMethod.BZIP2.getCode()) {
      throw new FileFault(path, REASON);
    }
    return expansion.metered(
        new BulkInputStream() {
          @Override
          protected int readSome(byte[] into, int offset, int length) throws FileFault {
            try {
              return in.read(into, offset, length);
            } catch (CancellationException e) {
              throw e;
            } catch (IOException | RuntimeException e) {
              throw fault("");
            }
          }
        });
  }

  private FileFault fault(String place) {
    if (fault == null) {
      fault = new FileFault(path, REASON + place);
    }
    return fault;
  }
}
