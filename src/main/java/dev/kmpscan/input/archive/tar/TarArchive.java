package dev.kmpscan.input.archive.tar;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.archive.Archive;
import dev.kmpscan.input.archive.Expansion;
import dev.kmpscan.input.archive.Limits;
import dev.kmpscan.input.archive.MemberNames;
import dev.kmpscan.store.Entry;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a tar, or several concatenated ones. It reads to the end of the stream, so that the
 * checksum of any compression around it is verified too. The tar stream of Commons Compress is not
 * used, because it accepts wrong checksums and truncation, stops at the first end mark, and buffers
 * names and sparse maps of any size.
 */
public final class TarArchive implements Archive {
  /**
   * The type flags of links, devices, directories and pipes. No data follows these, whatever size
   * they state.
   */
  private static final String WITHOUT_DATA = "123456";

  /**
   * The type flags of entries that are skipped: a global header, a long link name, and GNU's
   * directory listing and volume label.
   */
  private static final String NO_MEMBER = "gKDV";

  private static final int SHOWN_NAME = 100;

  /** The zero blocks that end a tar. */
  private static final int END_MARK = 2;

  /** A tar is written in records of this size, and some writers leave junk in the last one. */
  private static final int RECORD = 10 << 10;

  private static final String NO_END_MARK =
      "the tar has no end mark, so it may have been cut between two members: compare it with its source";
  private static final String JUNK =
      "bytes follow the tar's end mark, and are not searched: to search them, leave out --archives";

  private final String path;
  private final InputStream in;
  private final Expansion expansion;
  private final Consumer<Warning> warnings;
  private final TarHeader header = new TarHeader();
  private final Data data = new Data();

  private @Nullable String previous;
  private @Nullable FileFault cut;
  private boolean ended;

  /** Is true after a bad header, while blocks are skipped until a valid header is found. */
  private boolean lost;

  /** Whether {@link #header} has been read, and is still to be used. */
  private boolean holdsHeader;

  /** The data of the last header. */
  private final class Data extends BulkInputStream {
    private final byte[] scratch = new byte[8 << 10];
    private long left;
    private long padding;

    void begin(long size) {
      left = size;
      padding = -size & (TarHeader.BLOCK - 1);
    }

    void skipRest() throws IOException {
      left += padding;
      padding = 0;
      left -= left > scratch.length ? in.skip(left) : 0;
      while (left > 0) {
        int read = in.read(scratch, 0, (int) Math.min(scratch.length, left));
        if (read < 0) {
          throw cut(place());
        }
        left -= read;
      }
    }

    @Override
    protected int readSome(byte[] into, int offset, int length) throws IOException {
      if (left == 0) {
        return -1;
      }
      int read = in.read(into, offset, (int) Math.min(length, left));
      if (read < 0) {
        throw cut("");
      }
      left -= read;
      return read;
    }
  }

  public TarArchive(String path, InputStream in, Expansion expansion, Consumer<Warning> warnings) {
    this.warnings = warnings;
    this.path = path;
    this.in = in;
    this.expansion = expansion;
  }

  @Override
  public @Nullable Entry next() throws IOException {
    try {
      TarExtensions extensions = new TarExtensions();
      // An extended header promises a member, so the tar cannot end after one.
      for (char type = 0; !ended && findHeader("LKxX".indexOf(type) < 0); ) {
        type = header.type();
        if (type == 'L' || type == 'x' || type == 'X') {
          extend(extensions);
        } else if (NO_MEMBER.indexOf(type) >= 0) {
          data.begin(header.size());
          extensions = type == 'K' ? extensions : new TarExtensions();
        } else if (WITHOUT_DATA.indexOf(type) >= 0) {
          extensions = new TarExtensions();
        } else {
          Entry entry = entry(extensions);
          // The oldest tars mark a directory only by its name.
          if (data.left > 0 || !entry.name().endsWith("/")) {
            previous = entry.name();
            return entry;
          }
          extensions = new TarExtensions();
        }
      }
      ended = true;
      return null;
    } catch (MalformedHeader e) {
      lost = !holdsHeader;
      throw new FileFault(path, "a tar header" + place() + " " + e.problem());
    } catch (IOException e) {
      ended = true;
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** Reads the next header, unless the tar has ended. */
  private boolean findHeader(boolean mayEnd) throws IOException {
    if (holdsHeader) {
      holdsHeader = false;
      return true;
    }
    data.skipRest();
    for (long zeroBlocks = 0; ; zeroBlocks++) {
      int read = readBlock();
      boolean isWhole = read == TarHeader.BLOCK;
      if (isWhole && header.isValid()) {
        lost = false;
        return true;
      } else if (isWhole && !mayEnd && header.isZeros()) {
        throw new MalformedHeader("is all zeros, though an extended header promises a member");
      } else if (lost || header.isZeros()) {
        if (!isWhole) {
          checkEnd(lost || zeroBlocks > 0, mayEnd);
          return false;
        }
      } else if (zeroBlocks >= END_MARK && !header.hasMagicNumber()) {
        passJunk(read);
        return false;
      } else {
        throw isWhole ? new MalformedHeader("has a wrong checksum") : cut(place());
      }
    }
  }

  private void checkEnd(boolean hasEndMark, boolean mayEnd) throws FileFault {
    if (!hasEndMark && !mayEnd) {
      throw cut(place());
    } else if (!hasEndMark) {
      warnings.accept(Warning.hiding(path, NO_END_MARK));
    }
  }

  /**
   * Skips the bytes after the end mark. They may be a damaged member if they are long, or if a
   * header or another end mark follows.
   */
  private void passJunk(int firstRead) throws IOException {
    long junk = firstRead;
    boolean mayBeMember = false;
    for (int read; (read = readBlock()) > 0; junk += read) {
      if (read == TarHeader.BLOCK && header.isValid()) {
        holdsHeader = true;
        throw new MalformedHeader("has a wrong checksum");
      }
      mayBeMember |= read == TarHeader.BLOCK && header.isZeros();
    }
    warnings.accept(new Warning(path, JUNK, mayBeMember || junk > RECORD));
  }

  /** Reads a block into the header, and pads it with zeros if the stream ends early. */
  private int readBlock() throws IOException {
    int read = in.readNBytes(header.block, 0, TarHeader.BLOCK);
    Arrays.fill(header.block, read, TarHeader.BLOCK, (byte) 0);
    return read;
  }

  private void extend(TarExtensions extensions) throws IOException {
    data.begin(header.size());
    if (data.left > Limits.EXTENDED_HEADER_BYTES) {
      throw new MalformedHeader(
          Limits.exceeded("is longer than %,d bytes", Limits.EXTENDED_HEADER_BYTES));
    }
    byte[] bytes = data.readNBytes((int) data.left);
    if (header.type() == 'L') {
      extensions.name = TarHeader.terminated(bytes, 0, bytes.length);
    } else {
      extensions.addPax(bytes);
    }
  }

  private Entry entry(TarExtensions extensions) throws IOException {
    byte[] name = extensions.name != null ? extensions.name : header.name();
    long size = extensions.size != TarExtensions.UNSTATED ? extensions.size : header.size();
    if (header.type() == 'S') {
      extensions.sparseSize = header.sparseSize();
      for (boolean first = true; header.addPieces(extensions.map, !first); first = false) {
        if (in.readNBytes(header.block, 0, TarHeader.BLOCK) < TarHeader.BLOCK) {
          throw cut(place());
        }
      }
    }
    data.begin(size);
    if (name.length > Limits.NAME_BYTES) {
      return new Entry(
          MemberNames.escaping(Arrays.copyOf(name, SHOWN_NAME)) + "...",
          () -> {
            throw new FileFault(
                path, Limits.exceeded("its name is longer than %,d bytes", Limits.NAME_BYTES));
          });
    }
    return new Entry(MemberNames.escaping(name), () -> open(extensions));
  }

  private InputStream open(TarExtensions extensions) throws IOException {
    if (extensions.sparseSize == TarExtensions.UNSTATED) {
      return data;
    }
    if (extensions.mapIsInData) {
      extensions.map.readFrom(data);
    }
    InputStream whole = extensions.map.expand(data, data.left, extensions.sparseSize);
    expansion.holes(extensions.sparseSize - data.left);
    return whole;
  }

  private String place() {
    return previous == null ? "" : " after " + previous;
  }

  /** Returns the same exception every time, so that a truncation is reported only once. */
  private FileFault cut(String place) {
    if (cut == null) {
      cut = new FileFault(path, "the tar is cut short" + place);
    }
    return cut;
  }
}
