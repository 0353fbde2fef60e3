package dev.kmpscan.input.record.parquet;

import java.io.IOException;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;

/** Reads a row group a second time, with all its columns, for the rows that have a match. */
final class WholeRows {
  private final RecordReader<Group> reader;
  private long rowsRead;

  /** The file is left set to read the columns of {@code searched}. */
  WholeRows(ParquetFileReader file, int group, MessageType searched) throws IOException {
    MessageType schema = file.getFileMetaData().getSchema();
    file.setRequestedSchema(schema);
    try {
      reader = assemble(file.readRowGroup(group), schema);
    } finally {
      file.setRequestedSchema(searched);
    }
  }

  static RecordReader<Group> assemble(PageReadStore pages, MessageType columns) {
    return new ColumnIOFactory()
        .getColumnIO(columns)
        .getRecordReader(pages, new GroupRecordConverter(columns));
  }

  /** Takes the rows in order, by their index in the row group. */
  String json(long index) {
    for (; rowsRead < index; rowsRead++) {
      reader.read();
    }
    rowsRead++;
    return RowJson.of(reader.read());
  }
}
