package dev.kmpscan.result;

import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.PartitionStart.InFile;
import dev.kmpscan.scan.Line;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows of one partition: its blocks unpacked, with the partition's start added. */
public final class BlockRows implements Rows {
  private final Iterator<RowBlock> blocks;
  private final PartitionStart start;
  private final Iterator<Group> groups;
  private final Patterns patterns;
  private final Column[] columns;

  private final long[] numbers = new long[Column.values().length];
  private final @Nullable String[] texts = new String[numbers.length];
  private long rowsLeft;
  private int leftInBlock;
  private BlockData data = new BlockData(new byte[0]);

  /** From a block's offsets to global ones. */
  private long shift;

  private InFile inFile = InFile.START;
  private boolean continuesRecord;
  private int pattern = -1;
  private int label = -1;
  private int matchFrom;
  private int matchTo;

  public BlockRows(
      Iterator<RowBlock> blocks, PartitionStart start, Patterns patterns, Request request) {
    this.blocks = blocks;
    this.start = start;
    this.groups = start.groups().iterator();
    this.patterns = patterns;
    this.columns = request.storedColumns().toArray(new Column[0]);
    this.rowsLeft = start.rowsLeft();
  }

  @Override
  public boolean next() {
    if (groups.hasNext() && rowsLeft > 0) {
      rowsLeft--;
      take(groups.next());
      return true;
    }
    while (leftInBlock == 0) {
      // Even past the limit: the iterator checks its partition when it reaches the end.
      if (!blocks.hasNext()) {
        return false;
      }
      open(blocks.next());
    }
    leftInBlock--;
    for (Column column : columns) {
      if (column.type() == Column.Type.TEXT) {
        texts[column.index()] = takeText(column);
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
  public Line line() {
    return new Line(text(Column.LINE_TEXT), matchFrom, matchTo);
  }

  @Override
  public boolean isNull(Column column) {
    return column.isNullable() && texts[column.index()] == null;
  }

  private long takeNumber(Column column) {
    return switch (column) {
      case GLOBAL_OFFSET -> data.take(column) + shift;
      case OFFSET -> data.take(column) + inFile.offset();
      case LINE -> data.take(column) + inFile.lineFeeds() + 1;
      case CHAR_OFFSET -> data.take(column) + inFile.characters();
      case RECORD -> {
        long record = data.take(column);
        continuesRecord = record == 0;
        yield record + inFile.records();
      }
      case POSITION, END_POSITION ->
          data.take(column) + (continuesRecord ? inFile.lastPositions() : 0);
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
    return column == Column.ID && continuesRecord ? inFile.lastId() : text;
  }

  private void take(Group group) {
    texts[Column.PATH.index()] = start.path();
    texts[Column.MEMBER.index()] = group.member();
    texts[Column.ID.index()] = group.id();
    numbers[Column.RECORD.index()] = group.record();
    numbers[Column.COUNT.index()] = group.count();
  }

  private void open(RowBlock block) {
    boolean continues = block.place.continues();
    leftInBlock = continues && start.broken() ? 0 : (int) Math.min(block.rows, rowsLeft);
    rowsLeft -= leftInBlock;
    data = block.data();
    texts[Column.PATH.index()] = block.place.path();
    inFile = continues ? start.inFile() : InFile.START;
    shift = start.content() + block.place.shift();
  }
}
