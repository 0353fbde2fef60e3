package dev.kmpscan.input.record.parquet;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;

/**
 * Reads and writes a footer as Thrift has it, which is more than the library's own classes keep.
 */
public final class Footers {
  /** The footer's length and the magic number, with which a file ends. */
  private static final int TRAILER = 2 * Integer.BYTES;

  private static final int MAGIC = 0x31524150;

  private Footers() {}

  /** The footer as it is stored. It is empty if the file does not end as Parquet does. */
  static Optional<FileMetaData> read(ParquetInput input) throws IOException {
    long end = input.storedLength() - TRAILER;
    if (end < 0) {
      return Optional.empty();
    }
    ByteBuffer trailer = littleEndian(input.read(end, TRAILER));
    int length = trailer.getInt(0);
    if (trailer.getInt(Integer.BYTES) != MAGIC || length < 0 || length > end) {
      return Optional.empty();
    }
    return Optional.of(
        Util.readFileMetaData(new ByteArrayInputStream(input.read(end - length, length))));
  }

  /** The footer, and the trailer that follows it. */
  static byte[] encode(FileMetaData footer) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Util.writeFileMetaData(footer, bytes);
    bytes.writeBytes(littleEndian(new byte[TRAILER]).putInt(bytes.size()).putInt(MAGIC).array());
    return bytes.toByteArray();
  }

  /** Gives the last bytes of a file the schema and the key-value metadata of another footer. */
  public static byte[] describedLike(FileMetaData original, byte[] tail) throws IOException {
    int length = littleEndian(tail).getInt(tail.length - TRAILER);
    int start = tail.length - TRAILER - length;
    FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(tail, start, length));
    footer.setSchema(original.getSchema()).setKey_value_metadata(original.getKey_value_metadata());
    return ArrayUtils.addAll(Arrays.copyOf(tail, start), encode(footer));
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
