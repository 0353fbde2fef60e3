package dev.kmpscan.codec;

import dev.kmpscan.codec.BlockMember.Compression;
import dev.kmpscan.diagnostic.Warning;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import net.jpountz.lz4.LZ4FrameInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;

/** The compression formats, each with its magic number and the decoder for one of its members. */
public enum Codec {
  GZIP("gzip", "1f8b08", 2),
  BZIP2("bzip2", "425a68", 3),
  XZ("xz", "fd377a585a00", 6),
  ZSTD("zstd", "28b52ffd", 4),
  LZ4("lz4", "04224d18", 4),
  LZ4_LEGACY("lz4", "02214c18", 4),
  /** What Spark writes its event logs in, as is {@link #SNAPPY_JAVA}. */
  LZ4_JAVA("lz4", "4c5a34426c6f636b", 8),
  SNAPPY("snappy", "ff060000734e61507059", 10),
  SNAPPY_JAVA("snappy", "82534e4150505900", 8),
  ZLIB("deflate", "", 0),
  HADOOP_LZ4("Hadoop lz4", "", 0),
  HADOOP_SNAPPY("Hadoop snappy", "", 0);

  private static final List<Codec> ALL = List.of(values());

  private static final int LZ4_INDEPENDENT_BLOCKS = 0x20;

  private final String label;
  private final String magic;

  /**
   * A file that ends after this many bytes of the magic number counts as a truncated file of this
   * format.
   */
  private final int shortestMagic;

  Codec(String label, String magic, int shortestMagic) {
    this.label = label;
    this.magic = magic;
    this.shortestMagic = shortestMagic;
  }

  public String label() {
    return label;
  }

  /**
   * Returns the content of all members of {@code stored}. Reading a truncated stream throws.
   *
   * @param warnings receives each kind of warning once. That happens during a read, possibly the
   *     last one
   */
  public InputStream decompress(InputStream stored, String path, Consumer<Warning> warnings) {
    return new Decompressor(this, new CompressedInput(stored), path, warnings);
  }

  public static Optional<Codec> byMagic(byte[] head) {
    if (isSkippableFrame(head)) {
      // zstd and lz4 share these, so the frame after it decides.
      long next =
          head.length < 8 ? head.length : 8 + Integer.toUnsignedLong(littleEndian(head).getInt(4));
      byte[] after = Arrays.copyOfRange(head, (int) Math.min(next, head.length), head.length);
      return Optional.of(byMagic(after).filter(LZ4::equals).orElse(ZSTD));
    }
    String start = HexFormat.of().formatHex(head, 0, Math.min(head.length, 10));
    for (Codec codec : ALL) {
      if (codec.shortestMagic > 0 && head.length >= codec.shortestMagic && codec.begins(start)) {
        return Optional.of(codec);
      }
    }
    return Optional.empty();
  }

  static boolean isSkippableFrame(byte[] head) {
    return head.length >= 4 && (littleEndian(head).getInt(0) & ~0xf) == 0x184d2a50;
  }

  boolean hasMagic() {
    return shortestMagic > 0;
  }

  MemberDecoder decoder(CompressedInput in, Consumer<Caveat> caveats) {
    return switch (this) {
      case GZIP -> new GzipDecoder(in, caveats);
      case ZLIB -> new ZlibDecoder(in);
      case BZIP2 -> new Bzip2Decoder(in);
      case XZ -> new XzDecoder(in);
      case ZSTD -> new ZstdDecoder(in, caveats);
      case LZ4 -> MemberDecoder.of(() -> openLz4Frame(in));
      case LZ4_LEGACY -> MemberDecoder.of(() -> BlockMember.legacyLz4(in));
      case LZ4_JAVA -> MemberDecoder.of(() -> BlockMember.lz4Java(in));
      case SNAPPY -> MemberDecoder.of(() -> BlockMember.framedSnappy(in));
      case SNAPPY_JAVA -> MemberDecoder.of(() -> BlockMember.snappyJava(in));
      case HADOOP_LZ4 -> MemberDecoder.of(() -> BlockMember.hadoop(in, Compression.LZ4));
      case HADOOP_SNAPPY -> MemberDecoder.of(() -> BlockMember.hadoop(in, Compression.SNAPPY));
    };
  }

  /** lz4-java is much the faster, but cannot read the linked blocks that Python writes. */
  private static InputStream openLz4Frame(CompressedInput in) throws IOException {
    byte[] header = in.peek(5);
    return header.length == 5 && (header[4] & LZ4_INDEPENDENT_BLOCKS) == 0
        ? new FramedLZ4CompressorInputStream(in, false)
        : new LZ4FrameInputStream(in, true);
  }

  private boolean begins(String start) {
    if (this == BZIP2) {
      // "BZh" could begin a text, so the block size and the first block's magic must agree too.
      return agree(start, magic)
          && (start.length() == 6 || start.substring(6, 8).matches("3[1-9]"))
          && (start.length() <= 8
              || agree(start.substring(8), "314159265359")
              || agree(start.substring(8), "177245385090"));
    }
    return agree(start, magic);
  }

  private static boolean agree(String start, String magic) {
    return start.startsWith(magic) || magic.startsWith(start);
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
