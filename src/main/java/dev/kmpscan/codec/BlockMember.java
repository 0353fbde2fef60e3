package dev.kmpscan.codec;

import dev.kmpscan.bytes.BulkInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.zip.CRC32C;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.xxhash.XXHashFactory;
import org.xerial.snappy.Snappy;

/**
 * Decodes the formats that are a series of length-prefixed blocks: Hadoop's, both snappy formats,
 * lz4-java's and legacy lz4. Their usual readers mistake truncation for the end, or allocate
 * whatever a length says. Only lz4-java's format has an end mark, so in the others truncation
 * between two blocks cannot be detected.
 */
abstract class BlockMember extends BulkInputStream {
  /** Writers use 32 KiB to 8 MiB. A corrupt length must not exhaust the heap. */
  private static final int LARGEST_BLOCK = 64 << 20;

  private static final int LEGACY_LZ4_BLOCK = 8 << 20;
  private static final int SNAPPY_JAVA_HEADER = 16;
  private static final int SNAPPY_CHUNK = 64 << 10;
  private static final int SNAPPY_UNCOMPRESSED = 1;
  private static final int SNAPPY_SKIPPABLE = 0x80;
  private static final int SNAPPY_CRC_MASK = 0xa282ead8;
  private static final int LZ4_JAVA_HEADER = 21;
  private static final int LZ4_JAVA_UNCOMPRESSED = 0x10;
  private static final int LZ4_JAVA_COMPRESSED = 0x20;
  private static final int LZ4_JAVA_SEED = 0x9747b28c;
  private static final int LZ4_JAVA_HASH_MASK = 0xfffffff;

  enum Compression {
    LZ4,
    SNAPPY
  }

  private final Compression compression;

  /** What is left to deliver of the last block. */
  ByteBuffer block = ByteBuffer.allocate(0);

  private BlockMember(Compression compression) {
    this.compression = compression;
  }

  /** Groups of blocks, each group after its decompressed length. */
  static BlockMember hadoop(CompressedInput in, Compression compression) {
    return new BlockMember(compression) {
      private int leftInGroup;

      @Override
      boolean nextBlock() throws IOException {
        while (leftInGroup == 0) {
          if (in.atEnd()) {
            return false;
          }
          leftInGroup = in.take(4).getInt();
        }
        leftInGroup -= decode(in, in.take(4).getInt(), Math.min(leftInGroup, LARGEST_BLOCK));
        return true;
      }
    };
  }

  static BlockMember snappyJava(CompressedInput in) throws IOException {
    in.skipNBytes(SNAPPY_JAVA_HEADER);
    return new BlockMember(Compression.SNAPPY) {
      @Override
      boolean nextBlock() throws IOException {
        if (in.atEnd() || Codec.byMagic(in.peek(8)).equals(Optional.of(Codec.SNAPPY_JAVA))) {
          return false;
        }
        decode(in, in.take(4).getInt(), LARGEST_BLOCK);
        return true;
      }
    };
  }

  /** Chunks, each after its type and length, and those with data after its checksum too. */
  static BlockMember framedSnappy(CompressedInput in) {
    return new BlockMember(Compression.SNAPPY) {
      @Override
      boolean nextBlock() throws IOException {
        if (in.atEnd()) {
          return false;
        }
        int header = in.take(4).order(ByteOrder.LITTLE_ENDIAN).getInt();
        int type = header & 0xff;
        int length = header >>> Byte.SIZE;
        if (type >= SNAPPY_SKIPPABLE) {
          in.skipNBytes(length);
          return true;
        }
        if (type > SNAPPY_UNCOMPRESSED || length < 4) {
          throw new IOException("a chunk has an impossible header");
        }
        int checksum = in.take(4).order(ByteOrder.LITTLE_ENDIAN).getInt();
        if (type == SNAPPY_UNCOMPRESSED) {
          block = in.take(length - 4);
        } else {
          decode(in, length - 4, SNAPPY_CHUNK);
        }
        CRC32C crc = new CRC32C();
        crc.update(block.duplicate());
        if (Integer.rotateRight((int) crc.getValue(), 15) + SNAPPY_CRC_MASK != checksum) {
          throw new IOException("its checksum is wrong");
        }
        return true;
      }
    };
  }

  static BlockMember legacyLz4(CompressedInput in) throws IOException {
    in.skipNBytes(4);
    return new BlockMember(Compression.LZ4) {
      @Override
      boolean nextBlock() throws IOException {
        // The magic numbers of lz4 are too large to be a block's length.
        if (in.atEnd() || (in.peek(4).length == 4 && in.peek(4)[3] == 0x18)) {
          return false;
        }
        decode(in, in.take(4).order(ByteOrder.LITTLE_ENDIAN).getInt(), LEGACY_LZ4_BLOCK);
        return true;
      }
    };
  }

  /** Each block has the magic number, a method, both lengths and a hash. An empty one ends. */
  static BlockMember lz4Java(CompressedInput in) {
    return new BlockMember(Compression.LZ4) {
      @Override
      boolean nextBlock() throws IOException {
        boolean hasMagic = Codec.byMagic(in.peek(8)).equals(Optional.of(Codec.LZ4_JAVA));
        ByteBuffer header = in.take(LZ4_JAVA_HEADER).order(ByteOrder.LITTLE_ENDIAN);
        int method = header.get(8) & 0xf0;
        int stored = header.getInt(9);
        int length = header.getInt(13);
        boolean copied = method == LZ4_JAVA_UNCOMPRESSED && stored == length;
        if (!hasMagic
            || !(copied || method == LZ4_JAVA_COMPRESSED)
            || Integer.compareUnsigned(length, LARGEST_BLOCK) > 0) {
          throw new IOException("a block has an impossible header");
        }
        if (copied) {
          block = in.take(length);
        } else if (decode(in, stored, length) != length) {
          throw new IOException("a block is shorter than its header says");
        }
        int hash =
            XXHashFactory.fastestInstance().hash32().hash(block.array(), 0, length, LZ4_JAVA_SEED);
        if (header.getInt(17) != (length == 0 ? 0 : hash & LZ4_JAVA_HASH_MASK)) {
          throw new IOException("its checksum is wrong");
        }
        return length > 0;
      }
    };
  }

  /** Decodes the next block, unless the member has ended. */
  abstract boolean nextBlock() throws IOException;

  @Override
  protected final int readSome(byte[] into, int offset, int length) throws IOException {
    while (!block.hasRemaining()) {
      if (!nextBlock()) {
        return -1;
      }
    }
    int count = Math.min(length, block.remaining());
    block.get(into, offset, count);
    return count;
  }

  /** Decodes {@code stored} bytes into at most {@code most}, and says how many they gave. */
  final int decode(CompressedInput in, int stored, int most) throws IOException {
    if (stored <= 0 || stored > LARGEST_BLOCK || most < 0) {
      throw new IOException("a block has an impossible length");
    }
    byte[] bytes = in.take(stored).array();
    // An lz4 block does not say how long it is, but expands at most 255 times.
    int room =
        compression == Compression.SNAPPY
            ? Snappy.uncompressedLength(bytes)
            : (int) Math.min(most, 255L * stored);
    if (room < 0 || room > most) {
      throw new IOException("a block is longer than its header says");
    }
    if (block.capacity() < room) {
      block = ByteBuffer.allocate(room);
    }
    int length =
        compression == Compression.SNAPPY
            ? Snappy.uncompress(bytes, 0, stored, block.array(), 0)
            : LZ4Factory.fastestInstance()
                .safeDecompressor()
                .decompress(bytes, 0, stored, block.array(), 0, room);
    block.clear().limit(length);
    return length;
  }
}
