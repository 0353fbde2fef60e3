package dev.kmpscan.codec;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Heap;
import dev.kmpscan.diagnostic.Warning;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;
import org.xerial.snappy.SnappyError;

/**
 * The content of a compressed file, from its start or from any {@link Seam}. This class, not the
 * decoders, decides where the file ends: after a member there may be another or zero padding, and
 * anything else is a fault. A fault is thrown again by every later read.
 */
public final class Decompressor extends BulkInputStream {
  /** Follows a decompressor through the members and blocks that are in the file's own format. */
  public interface Listener {
    /**
     * All the content before this seam has been delivered, and none after it.
     *
     * @param checksum of the member up to here; only from the first seam, if it is {@code partial}
     */
    default void atSeam(Seam seam, Checksum checksum, boolean partial) {}

    /** A member whose start was not seen has ended, so its checksum is left to be checked. */
    default void unchecked(Checksum partial, Checksum stated) {}
  }

  private static final int LONGEST_MAGIC = 10;

  /** The magic number and length of the skippable frame that pzstd puts before every frame. */
  private static final long PZSTD_ANNOUNCEMENT = 4L << Integer.SIZE | 0x184d2a50;

  private final Codec codec;
  private final CompressedInput in;
  private final String path;
  private final Consumer<Warning> warnings;
  private final Set<Caveat> noted = EnumSet.noneOf(Caveat.class);
  private final Map<Codec, MemberDecoder> decoders = new EnumMap<>(Codec.class);

  private Listener listener = new Listener() {};
  private Codec memberCodec;
  private @Nullable MemberDecoder member;

  /** The checksum of the member's blocks before the starting seam, or null if it is unknown. */
  private @Nullable Checksum before = Checksum.EMPTY;

  private @Nullable FileFault fault;

  public Decompressor(Codec codec, CompressedInput in, String path, Consumer<Warning> warnings) {
    this.codec = codec;
    this.memberCodec = codec;
    this.in = in;
    this.path = path;
    this.warnings = warnings;
  }

  /**
   * Says that the input is at this seam, before anything is read.
   *
   * @param window the end of the member's content so far, if the format refers back to it
   * @param checksum of the member so far, if it is known
   */
  public void startAt(Seam seam, byte[] window, @Nullable Checksum checksum) {
    if (!seam.startsMember()) {
      ResumableDecoder decoder = (ResumableDecoder) codec.decoder(in, this::note);
      decoder.resume(seam.header(), window);
      decoders.put(codec, decoder);
      member = decoder;
      before = checksum;
    }
  }

  public void listen(Listener follower) {
    listener = follower;
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws FileFault {
    if (fault != null) {
      throw fault;
    }
    try {
      return decode(into, offset, length);
    } catch (CancellationException e) {
      throw e;
    } catch (FileFault e) {
      fault = e;
      throw e;
    } catch (MemoryLimitException e) {
      String needs = "its xz dictionary needs " + (e.getMemoryNeeded() >> 10) + " MiB";
      fault = new FileFault(path, needs + ", more than a quarter of the heap: " + Heap.ADVICE);
      throw fault;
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
    for (MemberDecoder decoder : decoders.values()) {
      decoder.close();
    }
    decoders.clear();
  }

  private int decode(byte[] into, int offset, int length) throws IOException {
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
      if (member instanceof ResumableDecoder blocks) {
        Checksum checksum =
            before == null ? blocks.computed() : before.then(blocks.computed(), memberCodec);
        if (read == MemberDecoder.AT_SEAM) {
          passSeam(blocks.header, checksum);
        } else if (before == null) {
          listener.unchecked(checksum, blocks.stated);
        } else if (!checksum.agreesWith(blocks.stated, memberCodec)) {
          throw new IOException("its checksum is wrong");
        }
      }
      member = read < 0 ? null : member;
    }
  }

  private @Nullable MemberDecoder nextMember() throws IOException {
    if (codec.hasMagic()) {
      skipPadding();
    }
    if (in.atEnd()) {
      return null;
    }
    if (codec.hasMagic()) {
      memberCodec =
          Codec.byMagic(in.peek(LONGEST_MAGIC))
              .orElseThrow(() -> new IOException("other bytes follow the end of a member"));
    }
    before = Checksum.EMPTY;
    passSeam(Seam.NO_MEMBER, Checksum.EMPTY);
    MemberDecoder decoder =
        decoders.computeIfAbsent(memberCodec, format -> format.decoder(in, this::note));
    decoder.begin();
    return decoder;
  }

  private void passSeam(int header, Checksum checksum) {
    if (memberCodec == codec) {
      listener.atSeam(new Seam(in.position(), header), checksum, before == null);
    }
  }

  private void skipPadding() throws IOException {
    while (!in.atEnd()) {
      byte[] head = in.peek(Integer.BYTES);
      if (head[0] == 0) {
        in.skipBits(Byte.SIZE);
      } else if (Codec.isSkippableFrame(head)) {
        ByteBuffer header = in.take(8).order(ByteOrder.LITTLE_ENDIAN);
        in.skipNBytes(Integer.toUnsignedLong(header.getInt(4)));
        if (header.getLong(0) == PZSTD_ANNOUNCEMENT && in.atEnd()) {
          note(Caveat.NO_PZSTD_FRAME);
        }
      } else {
        return;
      }
    }
  }

  private void note(Caveat caveat) {
    if (noted.add(caveat)) {
      warnings.accept(caveat.about(path));
    }
  }
}
