package dev.kmpscan.result;

import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.scan.Line;
import dev.kmpscan.store.PathNames;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The rows of one partition: its blocks unpacked, with the partition's start added. */
public final class BlockRows implements Rows {
  private final Iterator<RowBlock> blocks;
  private final PartitionStart start;
  private final Iterator<RowBlock> driverBlocks;
  private final Patterns patterns;
  private final Column[] columns;

  private final long[] numbers = new long[Column.values().length];
  private final @Nullable String[] texts = new String[numbers.length];
  private final IntFunction<String> names;
  private List<String> labels = List.of();
  private long rowsLeft;
  private int leftInBlock;
  private BlockData data = new BlockData(new byte[0]);

  /** What the positions in the current block lack. The driver's own rows lack nothing. */
  private SplitStart sums = SplitStart.ZERO;

  /** The current row's record, as the task numbered it. */
  private long record;

  private int pattern = -1;
  private int label = -1;
  private @Nullable String pathOfUri;
  private int matchFrom;
  private int matchTo;

  public BlockRows(
      Iterator<RowBlock> blocks, PartitionStart start, Patterns patterns, Request request) {
    this.blocks = blocks;
    this.start = start;
    this.driverBlocks = start.driverRows().iterator();
    this.patterns = patterns;
    this.columns = request.storedColumns().toArray(new Column[0]);
    this.rowsLeft = start.rowsLeft();
    this.names = request.options().hasLabels() ? patterns.labels()::name : patterns::text;
  }

  @Override
  public boolean next() {
    // This goes on past the limit, because the iterator checks its task when it reaches the end.
    while (leftInBlock == 0) {
      if (driverBlocks.hasNext()) {
        open(RowBlock.next(driverBlocks), SplitStart.ZERO, rowsLeft);
      } else if (blocks.hasNext()) {
        open(RowBlock.next(blocks), start.sums(), start.counts() ? rowsLeft : 0);
      } else {
        return false;
      }
    }
    leftInBlock--;
    for (Column column : columns) {
      if (column.type() == Column.Type.TEXT) {
        texts[column.index()] = takeText(column);
      } else if (column == Column.LABELS) {
        labels = takeLabels();
      } else {
        numbers[column.index()] = takeNumber(column);
      }
    }
    return true;
  }

  @Override
  public long number(Column column) {
    return numbers[column.index()];
  }

  @Override
  public String text(Column column) {
    return Objects.requireNonNullElse(texts[column.index()], "");
  }

  @Override
  public List<String> texts(Column column) {
    return labels;
  }

  @Override
  public Line line() {
    return new Line(text(Column.LINE_TEXT), matchFrom, matchTo);
  }

  @Override
  public boolean isNull(Column column) {
    return column.isNullable() && texts[column.index()] == null;
  }

  private List<String> takeLabels() {
    String[] taken = new String[(int) data.take()];
    Arrays.setAll(taken, unused -> names.apply((int) data.take()));
    return List.of(taken);
  }

  private long takeNumber(Column column) {
    return switch (column) {
      case GLOBAL_OFFSET -> data.take(column) + sums.content();
      case OFFSET -> data.take(column) + sums.offset();
      case LINE -> data.take(column) + sums.lineFeeds() + 1;
      case CHAR_OFFSET -> data.take(column) + sums.characters();
      case RECORD -> {
        record = data.take(column);
        yield record + sums.records();
      }
      case POSITION, END_POSITION -> sums.positionIn(record, data.take(column));
      default -> data.take();
    };
  }

  private @Nullable String takeText(Column column) {
    if (column == Column.PATTERN) {
      int previous = pattern;
      pattern = (int) data.take();
      return pattern == previous ? text(column) : patterns.text(pattern);
    }
    if (column == Column.LABEL) {
      int previous = label;
      label = (int) data.take();
      return label == previous ? text(column) : patterns.labels().name(label);
    }
    if (column == Column.LINE_TEXT) {
      matchFrom = (int) data.take();
      matchTo = (int) data.take();
    }
    String text = data.takeText(column);
    if (column == Column.URI) {
      String previous = pathOfUri;
      pathOfUri = Objects.requireNonNull(text);
      return text.equals(previous) ? text(column) : PathNames.toHadoop(text).toUri().toString();
    }
    return column == Column.ID ? sums.idOf(record, text) : text;
  }

  private void open(RowBlock block, SplitStart missing, long mostRows) {
    leftInBlock = (int) Math.min(block.rows, mostRows);
    rowsLeft -= leftInBlock;
    data = block.data();
    sums = missing;
  }
}
