package dev.kmpscan.input.record.parquet;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.input.Content;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.RandomAccess;
import dev.kmpscan.store.RangeInput;
import dev.kmpscan.store.Span;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;

/** Presents a file or decoded content to the Parquet library, which reads at any offset. */
abstract class ParquetInput implements InputFile, Closeable {
  /**
   * The library reads the footer's length a byte at a time, and each of those must not become a
   * request to the store.
   */
  private static final int SMALLEST_READ = 8;

  /**
   * A fault of the store. It is kept because the library may wrap it or mistake it for a damaged
   * file.
   */
  private @Nullable IOException fault;

  private byte[] appended = {};

  static ParquetInput of(FileInput stored, long length) {
    return new ParquetInput() {
      @Override
      long storedLength() {
        return length;
      }

      @Override
      InputStream at(long offset, int wanted) {
        stored.select(offset, offset + wanted);
        return stored;
      }

      @Override
      void expect(Span span) {
        stored.expect(span);
      }

      @Override
      public void close() {}
    };
  }

  static ParquetInput of(RandomAccess bytes) {
    RangeInput ranges = new RangeInput(bytes);
    return new ParquetInput() {
      @Override
      long storedLength() {
        return bytes.length();
      }

      @Override
      InputStream at(long offset, int wanted) {
        return ranges.select(offset, offset + wanted, offset + wanted);
      }

      @Override
      public void close() throws IOException {
        bytes.close();
      }
    };
  }

  /**
   * For content that can only be decoded forward. It is decoded once to learn its length, and again
   * whenever the library seeks backward.
   */
  static ParquetInput of(Content whole) {
    return new Reopening(whole);
  }

  /** A stream that is at {@code offset}, and from which {@code wanted} bytes will be read. */
  abstract InputStream at(long offset, int wanted) throws IOException;

  abstract long storedLength() throws IOException;

  /** Says that these bytes will be read soon, so that a store can fetch them early. */
  void expect(Span span) {}

  @Override
  public long getLength() throws IOException {
    return storedLength() + appended.length;
  }

  /** Reads the footer, and gives the library's reader. */
  ParquetFileReader open(HeapShare heap) throws IOException {
    // The default configuration would parse Hadoop's XML files anew for every file.
    Configuration conf = new Configuration(false);
    ParquetReadOptions settings =
        HadoopReadOptions.builder(conf)
            .withCodecFactory(new PageCodecs(conf, heap))
            .usePageChecksumVerification(true)
            .build();
    try {
      return open(settings);
    } catch (IOException | RuntimeException e) {
      checkStore();
      throw new IOException("not Parquet, or cut or damaged: " + describe(e), e);
    }
  }

  private ParquetFileReader open(ParquetReadOptions settings) throws IOException {
    try {
      return new ParquetFileReader(this, settings);
    } catch (RuntimeException e) {
      checkStore();
      if (!UnknownTypes.hide(this)) {
        throw e;
      }
      return new ParquetFileReader(this, settings);
    }
  }

  /** The innermost cause in words. The library wraps it in messages that list its own state. */
  static String describe(Throwable failure) {
    Throwable cause = FileFault.behind(failure);
    if (cause instanceof OutOfMemoryError) {
      return HeapShare.tooLarge("it does not fit in the heap");
    }
    boolean hasWords =
        cause.getMessage() != null
            && !(cause instanceof NullPointerException
                || cause instanceof IndexOutOfBoundsException
                || cause instanceof NegativeArraySizeException
                || cause instanceof ClassCastException);
    return hasWords
        ? FileFault.describe(cause)
        : "it is damaged, or uses a feature that this Spark's Parquet library does not know";
  }

  /** Makes these bytes seem to follow the end of the file. */
  void append(byte[] bytes) {
    appended = bytes;
  }

  /** Reads a range that lies within the file. */
  byte[] read(long offset, int length) throws IOException {
    byte[] bytes = new byte[length];
    read(offset, bytes, 0, length);
    return bytes;
  }

  /** Throws the fault of the store, if there has been one. */
  void checkStore() throws IOException {
    if (fault != null) {
      throw fault;
    }
  }

  @Override
  public SeekableInputStream newStream() {
    Positioned bytes = new Positioned();
    return new DelegatingSeekableInputStream(bytes) {
      @Override
      public long getPos() {
        return bytes.position;
      }

      @Override
      public void seek(long offset) {
        bytes.position = offset;
      }
    };
  }

  /** How the library's messages refer to the file. */
  @Override
  public String toString() {
    return "the file";
  }

  private int read(long offset, byte[] into, int from, int length) throws IOException {
    long pastEnd = offset - storedLength();
    if (pastEnd >= 0 && pastEnd < appended.length) {
      int count = Math.min(length, appended.length - (int) pastEnd);
      System.arraycopy(appended, (int) pastEnd, into, from, count);
      return count;
    }
    int wanted = offset < 0 ? 0 : (int) Math.max(0, Math.min(length, -pastEnd));
    try {
      if (wanted > 0 && at(offset, wanted).readNBytes(into, from, wanted) < wanted) {
        throw new EOFException("it became shorter while it was being read");
      }
    } catch (IOException e) {
      fault = e;
      throw e;
    }
    return wanted;
  }

  private final class Positioned extends InputStream {
    long position;

    /** The bytes from {@link #aheadStart} on that the last small read brought. */
    private final byte[] ahead = new byte[SMALLEST_READ];

    private long aheadStart;
    private int aheadLength;

    @Override
    public int read() throws IOException {
      if (!isAhead()) {
        aheadStart = position;
        aheadLength = ParquetInput.this.read(position, ahead, 0, ahead.length);
      }
      return isAhead() ? ahead[(int) (position++ - aheadStart)] & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int from, int length) throws IOException {
      if (length > 0 && isAhead()) {
        into[from] = (byte) read();
        return 1;
      }
      int read = ParquetInput.this.read(position, into, from, length);
      position += read;
      return read == 0 && length > 0 ? -1 : read;
    }

    private boolean isAhead() {
      return position >= aheadStart && position < aheadStart + aheadLength;
    }
  }

  private static final class Reopening extends ParquetInput {
    private final Content content;
    private long length = -1;
    private @Nullable InputStream stream;
    private long position;

    Reopening(Content content) {
      this.content = content;
    }

    @Override
    long storedLength() throws IOException {
      if (length < 0) {
        length = content.bytes().transferTo(OutputStream.nullOutputStream());
      }
      return length;
    }

    @Override
    InputStream at(long offset, int wanted) throws IOException {
      if (stream == null || offset < position) {
        close();
        stream = content.reopen(offset);
      } else {
        stream.skipNBytes(offset - position);
      }
      position = offset + wanted;
      return stream;
    }

    @Override
    public void close() throws IOException {
      if (stream != null) {
        stream.close();
        stream = null;
      }
    }
  }
}
