package dev.kmpscan.input.record.parquet;

import dev.kmpscan.store.RandomAccess;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;

/** A Parquet file that is open for reading whole rows or columns. */
public final class ParquetFile implements Closeable {
  private final ParquetInput input;
  private final HeapShare heap = new HeapShare();
  private final ParquetFileReader reader;

  /** Reads the footer. Closing this file closes {@code bytes}. */
  public ParquetFile(RandomAccess bytes) throws IOException {
    input = ParquetInput.of(bytes);
    try {
      reader = input.open(heap);
    } catch (IOException e) {
      input.close();
      throw e;
    }
  }

  public ParquetFileReader reader() {
    return reader;
  }

  public MessageType schema() {
    return reader.getFileMetaData().getSchema();
  }

  /**
   * The footer as it is stored. It fails if the library does not know a type, and so cannot write
   * it.
   */
  public FileMetaData footerToCopy() throws IOException {
    FileMetaData footer = Footers.read(input).orElseThrow();
    List<SchemaElement> unknown = UnknownTypes.in(footer);
    if (!unknown.isEmpty()) {
      throw new IOException(
          "its column "
              + unknown.get(0).getName()
              + " has a type that this Spark's Parquet library cannot write: use a newer Spark");
    }
    return footer;
  }

  /** The stored bytes. */
  public SeekableInputStream newStream() {
    return input.newStream();
  }

  /** Reads some columns of a row group. The pages of the group before must no longer be in use. */
  public PageReadStore read(int group, MessageType columns) throws IOException {
    heap.release();
    reader.setRequestedSchema(columns);
    for (ColumnChunkMetaData chunk : reader.getRowGroups().get(group).getColumns()) {
      heap.claim(columns.containsPath(chunk.getPath().toArray()) ? chunk.getTotalSize() : 0);
    }
    return reader.readRowGroup(group);
  }

  /** The same, as rows. */
  public RecordReader<Group> readRows(int group, MessageType columns) throws IOException {
    return WholeRows.assemble(read(group, columns), columns);
  }

  /** Turns what the library has thrown into a fault that a user can read. */
  public IOException explain(Exception failure) throws IOException {
    input.checkStore();
    return new IOException(ParquetInput.describe(failure), failure);
  }

  @Override
  public void close() throws IOException {
    heap.release();
    try (input) {
      reader.close();
    }
  }
}
