package dev.kmpscan.clean;

import dev.kmpscan.input.record.parquet.ParquetFile;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/**
 * Copies one column of a row group without some rows. It copies values with their levels, and
 * assembles no rows, so every schema is handled alike.
 */
final class ColumnCopy {
  /** By default a page's size is checked only after a hundred rows, and a document may be large. */
  private static final ParquetProperties SETTINGS =
      ParquetProperties.builder()
          .withMinRowCountForPageSizeCheck(1)
          .withMaxRowCountForPageSizeCheck(100)
          .build();

  private final ColumnChunkMetaData chunk;

  /** The file's schema with this one column. */
  private final MessageType schema;

  private final ColumnDescriptor column;
  private final ColumnReader reader;

  ColumnCopy(ParquetFile source, int group, ColumnChunkMetaData chunk) throws IOException {
    this.chunk = chunk;
    schema =
        new MessageType(
            source.schema().getName(),
            fieldAt(source.schema(), List.of(chunk.getPath().toArray())));
    column = schema.getColumns().get(0);
    reader =
        new ColumnReadStoreImpl(
                source.read(group, schema),
                new GroupRecordConverter(schema).getRootConverter(),
                schema,
                source.reader().getFileMetaData().getCreatedBy())
            .getColumnReader(column);
  }

  void write(BitSet droppedRows, ParquetFileWriter file) throws IOException {
    CodecFactory codecs =
        new CodecFactory(new Configuration(false), SETTINGS.getPageSizeThreshold());
    try {
      ColumnChunkPageWriteStore pages =
          new ColumnChunkPageWriteStore(
              codecs.getCompressor(chunk.getCodec()),
              schema,
              SETTINGS.getAllocator(),
              SETTINGS.getColumnIndexTruncateLength());
      ColumnWriteStore store = SETTINGS.newColumnWriteStore(schema, pages);
      copyRows(droppedRows, store);
      store.flush();
      pages.flushToFileWriter(file);
      store.close();
    } finally {
      codecs.release();
    }
  }

  private void copyRows(BitSet droppedRows, ColumnWriteStore store) {
    ColumnWriter writer = store.getColumnWriter(column);
    long left = chunk.getValueCount();
    for (int row = 0; left > 0; row++) {
      boolean isKept = !droppedRows.get(row);
      // A repetition level of 0 starts the next row.
      do {
        if (isKept) {
          copyValue(writer);
        } else if (hasValue()) {
          reader.skip();
        }
        reader.consume();
      } while (--left > 0 && reader.getCurrentRepetitionLevel() > 0);
      if (isKept) {
        store.endRecord();
      }
    }
  }

  private boolean hasValue() {
    return reader.getCurrentDefinitionLevel() == column.getMaxDefinitionLevel();
  }

  private void copyValue(ColumnWriter writer) {
    int repetition = reader.getCurrentRepetitionLevel();
    int definition = reader.getCurrentDefinitionLevel();
    if (!hasValue()) {
      writer.writeNull(repetition, definition);
      return;
    }
    switch (column.getPrimitiveType().getPrimitiveTypeName()) {
      case BOOLEAN -> writer.write(reader.getBoolean(), repetition, definition);
      case INT32 -> writer.write(reader.getInteger(), repetition, definition);
      case INT64 -> writer.write(reader.getLong(), repetition, definition);
      case FLOAT -> writer.write(reader.getFloat(), repetition, definition);
      case DOUBLE -> writer.write(reader.getDouble(), repetition, definition);
      case INT96, BINARY, FIXED_LEN_BYTE_ARRAY ->
          writer.write(reader.getBinary(), repetition, definition);
    }
  }

  /**
   * The field of {@code parent} that leads to the column at this path, without its other columns.
   */
  private static Type fieldAt(GroupType parent, List<String> path) {
    Type field = parent.getType(path.get(0));
    return field.isPrimitive()
        ? field
        : field
            .asGroupType()
            .withNewFields(fieldAt(field.asGroupType(), path.subList(1, path.size())));
  }
}
