package dev.kmpscan.input.record.parquet;

import static dev.kmpscan.input.record.parquet.ParquetInput.describe;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.Content;
import dev.kmpscan.input.ContentCounts;
import dev.kmpscan.input.Detail;
import dev.kmpscan.input.ReadContext;
import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.input.Text;
import dev.kmpscan.input.TextReader;
import dev.kmpscan.input.record.FieldSelector;
import dev.kmpscan.input.record.RecordOptions;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.Span;
import dev.kmpscan.text.Encoding;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of the row groups that start in a split. It holds the stored bytes of one row
 * group's wanted columns, and up to two decompressed pages of each.
 */
public final class ParquetReader implements TextReader {
  private static final String UNSEARCHED =
      "binary, UUID and VARIANT columns are not searched by default: give --field for each column that you want searched";

  private static final int COLUMNS_NAMED = 10;

  private final RecordOptions options;
  private final ParquetInput input;
  private final long start;
  private final long end;
  private final ReadContext context;
  private final FieldSelector root;
  private final HeapShare heap = new HeapShare();
  private final CurrentId id = new CurrentId();
  private final ParquetText text = new ParquetText(id, this::keepRow);

  private @Nullable ParquetFileReader file;
  private @Nullable Projection projection;
  private long length;

  /** The indices of the split's row groups that have not been opened. */
  private final Queue<Integer> groups = new ArrayDeque<>();

  /** The index of the current row group. */
  private int group;

  /** The rows of this split's row groups, up to the end of the current one. */
  private long rows;

  /** The rows of the current row group that have not been begun. */
  private long rowsLeft;

  private boolean inRow;

  /** For {@code --whole}: the current row group with all its columns, once it has had a match. */
  private @Nullable WholeRows wholeRows;

  private boolean isRowKept;

  private ParquetReader(
      RecordOptions options, ParquetInput input, long start, long end, ReadContext context) {
    this.options = options;
    this.input = input;
    this.start = start;
    this.end = end;
    this.context = context;
    this.root = FieldSelector.of(options);
  }

  /**
   * Reads the row groups that start in {@code [start, end)} of a plain file of {@code length}
   * bytes.
   */
  public static TextReader open(
      RecordOptions options, FileInput in, long length, long start, long end, ReadContext context) {
    return new ParquetReader(options, ParquetInput.of(in, length), start, end, context);
  }

  /** Reads a file that is compressed or in an archive, at the cost of decoding it four times. */
  public static TextReader open(RecordOptions options, Content whole, ReadContext context) {
    return new ParquetReader(options, ParquetInput.of(whole), 0, Long.MAX_VALUE, context);
  }

  @Override
  public @Nullable Text next() throws IOException {
    if (file == null && !readFooter()) {
      return null;
    }
    while (true) {
      try {
        return advance(Objects.requireNonNull(file), Objects.requireNonNull(projection))
            ? text
            : null;
      } catch (CancellationException e) {
        throw e;
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        closeRowGroup();
        input.checkStore();
        context.skip(-1, "row group " + (group + 1) + " cannot be read: " + describe(e));
        long count =
            Math.max(0, Objects.requireNonNull(file).getRowGroups().get(group).getRowCount());
        context.extents().begin(rows - count);
        context.extents().end(rows);
        context.extents().noteUnreadable();
      }
    }
  }

  @Override
  public ContentCounts counts() {
    ResumePoint reached = new ResumePoint(0, ResumePoint.UNCOUNTED, ResumePoint.UNCOUNTED, rows);
    return ContentCounts.of(reached, null, root.observations(rows));
  }

  @Override
  public long contentBytes() {
    return (end == Long.MAX_VALUE ? length : end) - start;
  }

  @Override
  public void close() throws IOException {
    closeRowGroup();
    try (input) {
      if (file != null) {
        file.close();
      }
    }
  }

  /**
   * False for the files beside a table's parts that have no rows of their own: an empty file, and
   * the summary {@code _metadata}.
   */
  private boolean readFooter() throws IOException {
    length = input.getLength();
    if (length == 0 || context.path().endsWith("/_metadata")) {
      return false;
    }
    file = input.open(heap);
    try {
      projection = new Projection(file.getFileMetaData(), options, root, id);
      if (projection.row() != null) {
        file.setRequestedSchema(projection.requested());
      }
    } catch (RuntimeException e) {
      throw new IOException(describe(e), e);
    }
    chooseRowGroups(file.getRowGroups(), projection);
    // Every split reads the footer, and only the first warns.
    if (start == 0 && file.getRecordCount() > 0 && !projection.unsearched().isEmpty()) {
      context.warn(
          Warning.hiding(context.path() + ": " + name(projection.unsearched()), UNSEARCHED));
    }
    return true;
  }

  private void chooseRowGroups(List<BlockMetaData> all, Projection wanted) {
    long groupStart = 0;
    for (int i = 0; i < all.size(); i++) {
      // Even if the footer is wrong, the starts are made to ascend and to lie in the file, so that
      // exactly one split owns each group.
      groupStart = Math.max(groupStart, Math.min(all.get(i).getStartingPos(), length - 1));
      if (start <= groupStart && groupStart < end) {
        groups.add(i);
        for (ColumnChunkMetaData chunk : wantedChunks(all.get(i), wanted)) {
          input.expect(
              new Span(chunk.getStartingPos(), chunk.getStartingPos() + chunk.getTotalSize()));
        }
      }
    }
  }

  private static List<ColumnChunkMetaData> wantedChunks(BlockMetaData group, Projection wanted) {
    Set<List<String>> paths = new HashSet<>();
    wanted.columns().forEach(column -> paths.add(List.of(column.descriptor().getPath())));
    return group.getColumns().stream()
        .filter(chunk -> paths.contains(List.of(chunk.getPath().toArray())))
        .toList();
  }

  private static String name(List<String> columns) {
    int named = Math.min(columns.size(), COLUMNS_NAMED);
    return (columns.size() == 1 ? "column " : "columns ")
        + String.join(", ", columns.subList(0, named))
        + (named < columns.size() ? " and " + (columns.size() - named) + " more" : "");
  }

  private boolean advance(ParquetFileReader open, Projection wanted) throws IOException {
    Node row = wanted.row();
    while (true) {
      if (inRow && row != null) {
        ByteBuffer value = row.next();
        if (value != null) {
          text.show(value);
          return true;
        }
      }
      inRow = rowsLeft > 0 && row != null;
      if (inRow && row != null) {
        rowsLeft--;
        text.beginRow(rows - rowsLeft, row);
        isRowKept = false;
        id.take(wanted.idColumn());
        row.begin(root);
      } else if (!openRowGroup(open, wanted)) {
        return false;
      }
    }
  }

  /** Tells the extents of the current row, at its first match. */
  private void keepRow() throws IOException {
    if (!isRowKept) {
      isRowKept = true;
      context.extents().begin(rows - rowsLeft - 1);
      context.extents().end(rows - rowsLeft);
      if (context.wants(Detail.WHOLE)) {
        keepText();
      }
    }
  }

  private void keepText() throws IOException {
    ParquetFileReader open = Objects.requireNonNull(file);
    BlockMetaData block = open.getRowGroups().get(group);
    try {
      if (wholeRows == null) {
        heap.claim(block.getCompressedSize());
        wholeRows = new WholeRows(open, group, Objects.requireNonNull(projection).requested());
      }
      byte[] json = wholeRows.json(block.getRowCount() - rowsLeft - 1).getBytes(UTF_8);

      context.extents().append(Encoding.utf8(), json, 0, json.length);
    } catch (CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      input.checkStore();
      throw new IOException("row group " + (group + 1) + " cannot be read whole: " + describe(e));
    }
  }

  /** Moves to the next row group of the split. False if there is none. */
  private boolean openRowGroup(ParquetFileReader open, Projection wanted) throws IOException {
    closeRowGroup();
    while (!groups.isEmpty()) {
      group = groups.remove();
      BlockMetaData block = open.getRowGroups().get(group);
      rows += Math.max(0, block.getRowCount());
      if (block.getRowCount() != 0 && wanted.row() != null) {
        heap.claim(storedBytes(block, wanted));
        PageReadStore pages = open.readRowGroup(group);
        wanted.columns().forEach(column -> column.open(pages));
        rowsLeft = block.getRowCount();
        return true;
      }
    }
    return false;
  }

  /** Drops every reference to the row group's pages, and then the claim on their memory. */
  private void closeRowGroup() {
    inRow = false;
    rowsLeft = 0;
    wholeRows = null;
    if (projection != null) {
      projection.columns().forEach(ColumnNode::close);
    }
    id.take(null);
    text.show(ByteBuffer.allocate(0));
    heap.release();
  }

  /**
   * The stored size of the wanted columns. It checks the footer's sizes, because the library would
   * allocate whatever they say before it met the end of the file.
   */
  private long storedBytes(BlockMetaData group, Projection wanted) throws IOException {
    long bytes = 0;
    for (ColumnChunkMetaData chunk : wantedChunks(group, wanted)) {
      if (chunk.getTotalSize() > length
          || group.getRowCount() < 0
          || chunk.getValueCount() < group.getRowCount()) {
        throw new IOException("the footer gives it impossible sizes");
      }
      bytes += chunk.getTotalSize();
    }
    return bytes;
  }
}
