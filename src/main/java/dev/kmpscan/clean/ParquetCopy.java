package dev.kmpscan.clean;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.format.ParquetOutput;
import dev.kmpscan.input.record.parquet.Footers;
import dev.kmpscan.input.record.parquet.ParquetFile;
import dev.kmpscan.store.Spool;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;

/**
 * Copies a Parquet file without some rows. A row group that loses none is copied as it is stored,
 * and the others are written anew, a column at a time.
 */
final class ParquetCopy {
  private final ParquetFile source;
  private final ParquetOutput output;
  private final ParquetFileWriter writer;

  private ParquetCopy(ParquetFile source, OutputStream out) throws IOException {
    this.source = source;
    this.output = new ParquetOutput(out);
    this.writer =
        new ParquetFileWriter(
            output,
            source.schema(),
            ParquetFileWriter.Mode.CREATE,
            /* rowGroupSize= */ 0,
            /* maxPaddingSize= */ 0,
            ParquetProperties.DEFAULT_COLUMN_INDEX_TRUNCATE_LENGTH,
            ParquetProperties.DEFAULT_STATISTICS_TRUNCATE_LENGTH,
            ParquetProperties.DEFAULT_PAGE_WRITE_CHECKSUM_ENABLED);
  }

  /** Returns the number of rows that were kept. */
  static long write(String path, InputStream content, DropCursor drops, OutputStream out)
      throws IOException {
    // The library reads in small pieces, and out of order, so it gets a copy on the local disk.
    try (ParquetFile source = new ParquetFile(Spool.of(content))) {
      try {
        return new ParquetCopy(source, out).write(drops);
      } catch (RuntimeException e) {
        throw source.explain(e);
      }
    } catch (IOException e) {
      throw e instanceof FileFault
          ? e
          : new FileFault(path, "it cannot be written again: " + FileFault.describe(e));
    }
  }

  private long write(DropCursor drops) throws IOException {
    FileMetaData footer = source.footerToCopy();
    writer.start();
    List<BlockMetaData> groups = source.reader().getRowGroups();
    long kept = 0;
    long first = 0;
    for (int group = 0; group < groups.size(); group++) {
      long rows = Math.max(0, groups.get(group).getRowCount());
      kept += copyGroup(group, first, rows, drops);
      first += rows;
    }
    if (drops.hasDrop()) {
      throw new IOException("it has fewer rows than the scan has read");
    }

    // The library would forget what its own classes cannot express, such as the type of nulls.
    ByteArrayOutputStream tail = new ByteArrayOutputStream();
    OutputStream file = output.redirect(tail);
    writer.end(Map.of());
    file.write(Footers.describedLike(footer, tail.toByteArray()));
    return kept;
  }

  private long copyGroup(int group, long first, long rows, DropCursor drops) throws IOException {
    BitSet dropped = new BitSet();
    boolean losesAll = false;
    for (; drops.hasDrop() && drops.start() < first + rows; drops.advance()) {
      // A drop is one row, or a whole group that could not be read.
      losesAll |= drops.end() - drops.start() == rows;
      dropped.set(Math.toIntExact(drops.start() - first));
    }
    long kept = losesAll ? 0 : rows - dropped.cardinality();
    if (kept > 0 && dropped.isEmpty()) {
      writer.appendRowGroup(source.newStream(), source.reader().getRowGroups().get(group), false);
    } else if (kept > 0) {
      writer.startBlock(kept);
      for (ColumnChunkMetaData chunk : source.reader().getRowGroups().get(group).getColumns()) {
        new ColumnCopy(source, group, chunk).write(dropped, writer);
      }
      writer.endBlock();
    }
    return kept;
  }
}
