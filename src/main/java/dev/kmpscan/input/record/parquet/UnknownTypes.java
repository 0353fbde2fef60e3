package dev.kmpscan.input.record.parquet;

import java.io.IOException;
import java.util.List;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.SchemaElement;

/**
 * Lets the Parquet library open a file with logical types that are newer than it is, on which it
 * fails with a null pointer. For Spark 3.5 those include VARIANT, FLOAT16 and GEOMETRY. The library
 * is shown a second footer without those types, so such a column has only its physical type.
 */
final class UnknownTypes {
  /** A key that is added to the footer's metadata if a group of columns has lost its type. */
  static final String ON_GROUP = "kmpscan.unknown.group.type";

  private UnknownTypes() {}

  /** Gives {@code input} the second footer, if it has such types, and says whether it has. */
  static boolean hide(ParquetInput input) throws IOException {
    FileMetaData footer = Footers.read(input).orElse(null);
    if (footer == null) {
      return false;
    }
    List<SchemaElement> unknown = in(footer);
    if (unknown.isEmpty()) {
      return false;
    }
    unknown.forEach(SchemaElement::unsetLogicalType);
    if (unknown.stream().anyMatch(element -> !element.isSetType())) {
      footer.addToKey_value_metadata(new KeyValue(ON_GROUP).setValue(""));
    }
    // Sort orders may be unknown too, which Thrift would refuse to write. Nothing here uses them.
    footer.unsetColumn_orders();
    input.append(Footers.encode(footer));
    return true;
  }

  static List<SchemaElement> in(FileMetaData footer) {
    return footer.getSchema().stream()
        .filter(element -> element.isSetLogicalType() && !element.getLogicalType().isSet())
        .toList();
  }
}
