package dev.kmpscan.codec;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.xerial.snappy.SnappyError;

/**
 * The members of a compressed file, joined. This class, not the decoders, decides where the file
 * ends: after a member there may be another or zero padding, and anything else is a fault. A fault
 * is thrown again by every later read.
 */
final class Decompressor extends BulkInputStream {
  private static final int LONGEST_MAGIC = 10;

  /** The magic number and length of the skippable frame that pzstd puts before every frame. */
  private static final long PZSTD_ANNOUNCEMENT = 4L << Integer.SIZE | 0x184d2a50;

  private final Codec codec;
  private final CompressedInput source;
  private final String path;
  private final Consumer<Warning> warnings;
  private final Set<Caveat> noted = EnumSet.noneOf(Caveat.class);
  private @Nullable InputStream member;
  private @Nullable FileFault fault;

  Decompressor(Codec codec, CompressedInput source, String path, Consumer<Warning> warnings) {
    this.codec = codec;
    this.source = source;
    this.path = path;
    this.warnings = warnings;
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws FileFault {
    if (fault != null) {
      throw fault;
    }
    try {
      while (true) {
        if (member == null) {
          member = nextMember();
          if (member == null) {
            return -1;
          }
        }
        int read = member.read(into, offset, length);
        if (read > 0) {
          return read;
        }
        if (read < 0) {
          close();
        }
      }
    } catch (CancellationException e) {
      throw e;
    } catch (FileFault e) {
      fault = e;
      throw e;
    } catch (IOException | RuntimeException | SnappyError e) {
      // Decoders report bad data with all sorts of exceptions.
      String detail = e instanceof EOFException ? "it is cut short" : FileFault.describe(e);
      fault = new FileFault(path, "bad " + codec.label() + " data: " + detail);
      fault.initCause(e);
      throw fault;
    }
  }

  @Override
  public void close() throws IOException {
    InputStream open = member;
    member = null;
    if (open != null) {
      open.close();
    }
  }

  private @Nullable InputStream nextMember() throws IOException {
    if (!codec.hasMagic()) {
      return source.atEnd() ? null : codec.openMember(source, this::note);
    }
    while (!source.atEnd()) {
      byte[] head = source.peek(LONGEST_MAGIC);
      if (head[0] == 0) {
        source.skipNBytes(1);
      } else if (Codec.isSkippableFrame(head)) {
        skipFrame();
      } else {
        return Codec.byMagic(head)
            .orElseThrow(() -> new IOException("other bytes follow the end of a member"))
            .openMember(source, this::note);
      }
    }
    return null;
  }

  private void skipFrame() throws IOException {
    ByteBuffer header = source.take(8).order(ByteOrder.LITTLE_ENDIAN);
    source.skipNBytes(Integer.toUnsignedLong(header.getInt(4)));
    if (header.getLong(0) == PZSTD_ANNOUNCEMENT && source.atEnd()) {
      note(Caveat.NO_PZSTD_FRAME);
    }
  }

  private void note(Caveat caveat) {
    if (noted.add(caveat)) {
      warnings.accept(caveat.about(path));
    }
  }
}
