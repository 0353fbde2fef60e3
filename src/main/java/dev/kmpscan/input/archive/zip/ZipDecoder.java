package dev.kmpscan.input.archive.zip;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.codec.Codec;
import dev.kmpscan.codec.CompressedInput;
import dev.kmpscan.codec.Inflater;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.archive.Expansion;
import dev.kmpscan.store.RangeInput;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMAInputStream;

/** Decodes the members of one zip, one at a time, and checks each against the directory. */
public final class ZipDecoder {
  private static final int STORED = 0;
  private static final int DEFLATE = 8;
  private static final int DEFLATE64 = 9;
  private static final int BZIP2 = 12;
  private static final int LZMA = 14;
  private static final int ZSTD = 93;
  private static final int XZ = 95;

  private final String path;
  private final Expansion expansion;
  private final Consumer<Warning> warnings;
  private @Nullable Inflater deflate;
  private @Nullable Inflater deflate64;

  public ZipDecoder(String path, Expansion expansion, Consumer<Warning> warnings) {
    this.path = path;
    this.expansion = expansion;
    this.warnings = warnings;
  }

  static IOException unreadable(boolean isEncrypted, int method) {
    return new IOException(
        isEncrypted
            ? "it is encrypted: unpack it with its password first"
            : "zip method " + method + " is not supported: unpack it first");
  }

  InputStream decode(ZipEntry entry, RangeInput stored) throws IOException {
    if (entry.isEncrypted()) {
      throw unreadable(true, entry.method());
    }
    // Some writers store no bytes at all for an empty member, whatever its method.
    InputStream content =
        switch (entry.stored() == 0 ? STORED : entry.method()) {
          case STORED -> stored;
          case DEFLATE -> {
            deflate = deflate != null ? deflate : Inflater.deflate();
            yield deflate.open(new CompressedInput(stored, 0, entry.stored()));
          }
          case DEFLATE64 -> {
            deflate64 = deflate64 != null ? deflate64 : Inflater.deflate64();
            yield deflate64.open(new CompressedInput(stored, 0, entry.stored()));
          }
          case BZIP2 -> Codec.BZIP2.decompress(stored, path, warnings);
          case ZSTD -> Codec.ZSTD.decompress(stored, path, warnings);
          case XZ -> Codec.XZ.decompress(stored, path, warnings);
          case LZMA -> lzma(stored, entry.size());
          default -> throw unreadable(false, entry.method());
        };
    return expansion.metered(new Checked(entry, content));
  }

  /**
   * The header has a version (2 bytes), a length (2), the LZMA properties (1) and the dictionary
   * size (4).
   */
  private static InputStream lzma(RangeInput stored, long size) throws IOException {
    ByteBuffer header = stored.take(9);
    long dictionary = Math.min(Integer.toUnsignedLong(header.getInt(5)), Math.max(size, 0));
    if (dictionary > Runtime.getRuntime().maxMemory() / 4) {
      throw new IOException("its LZMA dictionary would take over a quarter of the heap");
    }
    LZMAInputStream content =
        new LZMAInputStream(
            new CompressedInput(stored),
            size,
            header.get(4),
            (int) Math.min(dictionary, LZMAInputStream.DICT_SIZE_MAX));
    // There may be an end mark, though the size is known.
    content.enableRelaxedEndCondition();
    return content;
  }

  /**
   * Verifies a member's size and CRC at its end. After an error, every later read throws it again.
   */
  private final class Checked extends BulkInputStream {
    private final ZipEntry entry;
    private final InputStream content;
    private final CRC32 crc = new CRC32();
    private long size;
    private @Nullable FileFault fault;

    Checked(ZipEntry entry, InputStream content) {
      this.entry = entry;
      this.content = content;
    }

    @Override
    protected int readSome(byte[] into, int offset, int length) throws FileFault {
      if (fault == null) {
        try {
          return readChecked(into, offset, length);
        } catch (FileFault e) {
          fault = e;
        } catch (IOException e) {
          String detail = e instanceof EOFException ? "it is cut short" : FileFault.describe(e);
          fault = new FileFault(path, "bad zip data: " + detail);
        }
      }
      throw fault;
    }

    private int readChecked(byte[] into, int offset, int length) throws IOException {
      int read = size > entry.size() ? -1 : content.read(into, offset, length);
      if (read >= 0) {
        crc.update(into, offset, read);
        size += read;
      } else if (size != entry.size()) {
        throw new IOException("it does not have the size that the directory states");
      } else if ((int) crc.getValue() != entry.crc()) {
        throw new IOException("its checksum is wrong");
      }
      return read;
    }

    @Override
    public void close() throws IOException {
      content.close();
    }
  }
}
