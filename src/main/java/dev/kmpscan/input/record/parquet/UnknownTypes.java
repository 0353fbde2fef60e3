package dev.kmpscan.input.record.parquet;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;

/**
 * Lets the Parquet library open a file with logical types that are newer than it is, on which it
 * fails with a null pointer. For Spark 3.5 those include VARIANT, FLOAT16 and GEOMETRY. The library
 * is shown a second footer without those types, so such a column has only its physical type.
 */
final class UnknownTypes {
  /** A key that is added to the footer's metadata if a group of columns has lost its type. */
  static final String ON_GROUP = "kmpscan.unknown.group.type";

  /** The footer's length and the magic number, with which a file ends. */
  private static final int TRAILER = 2 * Integer.BYTES;

  private static final int MAGIC = 0x31524150;

  private UnknownTypes() {}

  /** Gives {@code input} the second footer, if it has such types, and says whether it has. */
  static boolean hide(ParquetInput input) throws IOException {
    long end = input.getLength() - TRAILER;
    if (end < 0) {
      return false;
    }
    ByteBuffer trailer = ByteBuffer.wrap(input.read(end, TRAILER)).order(ByteOrder.LITTLE_ENDIAN);
    int length = trailer.getInt(0);
    if (trailer.getInt(Integer.BYTES) != MAGIC || length < 0 || length > end) {
      return false;
    }
    FileMetaData footer =
        Util.readFileMetaData(new ByteArrayInputStream(input.read(end - length, length)));
    List<SchemaElement> unknown =
        footer.getSchema().stream()
            .filter(element -> element.isSetLogicalType() && !element.getLogicalType().isSet())
            .toList();
    if (unknown.isEmpty()) {
      return false;
    }
    unknown.forEach(SchemaElement::unsetLogicalType);
    if (unknown.stream().anyMatch(element -> !element.isSetType())) {
      footer.addToKey_value_metadata(new KeyValue(ON_GROUP).setValue(""));
    }
    // Sort orders may be unknown too, which Thrift would refuse to write. Nothing here uses them.
    footer.unsetColumn_orders();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Util.writeFileMetaData(footer, bytes);
    bytes.writeBytes(trailer.putInt(0, bytes.size()).array());
    input.append(bytes.toByteArray());
    return true;
  }
}
