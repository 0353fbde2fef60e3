package dev.kmpscan.input.record.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import net.jpountz.lz4.LZ4Factory;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.BadConfigurationException;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopCodecs;

/**
 * The Parquet library's decompressors, with three additions. A page's memory is claimed before it
 * is allocated, LZ4 is also read without Hadoop's framing, and a missing codec is explained.
 */
final class PageCodecs implements CompressionCodecFactory {
  private final CompressionCodecFactory library;
  private final HeapShare heap;

  PageCodecs(Configuration conf, HeapShare heap) {
    this.library = HadoopCodecs.newFactory(conf, 0);
    this.heap = heap;
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    return library.getCompressor(codec);
  }

  /** The library calls this once for each column of a row group. */
  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    try {
      BytesInputDecompressor plain = library.getDecompressor(codec);
      return codec == CompressionCodecName.UNCOMPRESSED ? plain : new OfColumn(codec, plain);
    } catch (BadConfigurationException e) {
      // It has no cause, because the innermost cause is what the user is shown.
      throw new UncheckedIOException(
          new IOException(
              "its pages are compressed with "
                  + (codec == CompressionCodecName.BROTLI ? "Brotli" : codec)
                  + ", for which this Spark has no decoder: write the file again with zstd or snappy"));
    }
  }

  @Override
  public void release() {
    library.release();
  }

  /**
   * Whether an LZ4 page starts as Hadoop frames it, with the sizes of a block and of its first
   * chunk. A bare LZ4 block starts with a count of literals, which reads as 256 MiB or more.
   */
  private static boolean hasHadoopFraming(ByteBuffer page, int size) {
    return page.limit() >= 2 * Integer.BYTES
        && Integer.toUnsignedLong(page.getInt(0)) <= size
        && Integer.toUnsignedLong(page.getInt(Integer.BYTES)) <= page.limit();
  }

  private final class OfColumn implements BytesInputDecompressor {
    private final CompressionCodecName codec;
    private final BytesInputDecompressor plain;

    /**
     * The sizes of the two largest pages so far, which are claimed. A page is still in memory while
     * the next one is decompressed, and a dictionary stays to the end.
     */
    private int largest;

    private int second;

    OfColumn(CompressionCodecName codec, BytesInputDecompressor plain) {
      this.codec = codec;
      this.plain = plain;
    }

    // Parquet 1.13 lacks what later versions offer in place of toByteArray.
    @SuppressWarnings("deprecation")
    @Override
    public BytesInput decompress(BytesInput page, int size) throws IOException {
      claim(size);
      if (codec != CompressionCodecName.LZ4) {
        return plain.decompress(page, size);
      }
      byte[] stored = page.toByteArray();
      return hasHadoopFraming(ByteBuffer.wrap(stored), size)
          ? plain.decompress(BytesInput.from(stored), size)
          : bareLz4(stored, size);
    }

    @Override
    public void decompress(ByteBuffer page, int storedSize, ByteBuffer into, int size)
        throws IOException {
      claim(size);
      plain.decompress(page, storedSize, into, size);
    }

    @Override
    public void release() {
      plain.release();
    }

    private void claim(int size) throws IOException {
      if (size > second) {
        heap.claim(size - second);
        second = Math.min(largest, size);
        largest = Math.max(largest, size);
      }
    }

    private BytesInput bareLz4(byte[] stored, int size) throws IOException {
      byte[] page = new byte[size];
      if (size > 0
          && LZ4Factory.fastestJavaInstance().safeDecompressor().decompress(stored, page) != size) {
        throw new IOException("an LZ4 page is shorter than its header says");
      }
      return BytesInput.from(page);
    }
  }
}
