package dev.kmpscan.codec;

import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import net.jpountz.lz4.LZ4BlockOutputStream;
import net.jpountz.lz4.LZ4FrameOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.hadoop.conf.Configurable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.Lz4Codec;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;
import org.xerial.snappy.SnappyFramedOutputStream;
import org.xerial.snappy.SnappyOutputStream;

/**
 * Writes each format that {@link Codec} reads, at its tool's default level and with its checksums.
 */
public final class Compressors {
  private static final int BUFFER = 64 << 10;

  private Compressors() {}

  /**
   * Compresses into {@code out} as the file that starts with {@code head} is compressed. Closing
   * the result closes {@code out}.
   */
  public static OutputStream like(Codec codec, byte[] head, OutputStream out) throws IOException {
    return switch (codec) {
      case GZIP ->
          BlockOutput.isBgzf(head) ? BlockOutput.bgzf(out) : new GZIPOutputStream(out, BUFFER);
      case BZIP2 -> new BZip2CompressorOutputStream(out);
      case XZ -> new XZOutputStream(out, new LZMA2Options());
      case ZSTD -> new ZstdOutputStreamNoFinalizer(out).setChecksum(true);
      case LZ4 ->
          new LZ4FrameOutputStream(
              out,
              LZ4FrameOutputStream.BLOCKSIZE.SIZE_4MB,
              LZ4FrameOutputStream.FLG.Bits.BLOCK_INDEPENDENCE,
              LZ4FrameOutputStream.FLG.Bits.CONTENT_CHECKSUM);
      case LZ4_LEGACY -> BlockOutput.legacyLz4(out);
      case LZ4_JAVA -> new LZ4BlockOutputStream(out);
      case SNAPPY -> new SnappyFramedOutputStream(out);
      case SNAPPY_JAVA -> new SnappyOutputStream(out);
      case ZLIB -> new DeflaterOutputStream(out);
      case HADOOP_LZ4 -> hadoop(new Lz4Codec()).createOutputStream(out);
      case HADOOP_SNAPPY -> hadoop(new SnappyCodec()).createOutputStream(out);
    };
  }

  private static <C extends CompressionCodec & Configurable> C hadoop(C codec) {
    codec.setConf(new Configuration(false));
    return codec;
  }
}
