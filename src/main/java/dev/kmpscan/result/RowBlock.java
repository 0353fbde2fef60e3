package dev.kmpscan.result;

import dev.kmpscan.input.Location;
import dev.kmpscan.scan.Line;
import dev.kmpscan.scan.MatchCursor;
import java.io.Serializable;
import java.util.zip.Checksum;

/** Consecutive rows of one split, a few bytes each. {@link BlockRows} reads them back. */
public final class RowBlock implements Serializable {
  private static final long serialVersionUID = 1;

  /** Small, because Java serialisation holds on to up to a hundred objects at a time. */
  private static final int FULL = 64 << 10;

  /**
   * Where a block's split lies in its partition.
   *
   * @param shift from an offset to the global offset, less the partition's start
   * @param continues whether the split continues a file from an earlier partition
   */
  public record Place(String path, long shift, boolean continues) implements Serializable {}

  final Place place;

  /** The weight of the partition's earlier blocks. */
  public final long position;

  final int rows;
  private final byte[] data;

  private RowBlock(Place place, long position, int rows, byte[] data) {
    this.place = place;
    this.position = position;
    this.rows = rows;
    this.data = data;
  }

  /** About the memory that it takes. */
  public int weight() {
    return data.length + 2 * place.path().length() + 128;
  }

  BlockData data() {
    return new BlockData(data);
  }

  /** Packs rows into blocks, and keeps track of a partition's blocks as a whole. */
  public static final class Writer {
    private final Column[] columns;
    private final Checksum checksum;
    private BlockData data = new BlockData(new byte[0]);
    private int rows;
    private long position;

    public Writer(Request request, Checksum checksum) {
      this.columns = request.storedColumns().toArray(new Column[0]);
      this.checksum = checksum;
    }

    public void add(MatchCursor match) {
      Location at = match.location();
      for (Column column : columns) {
        switch (column) {
          case OFFSET -> data.put(column, at.offset);
          case PATTERN -> data.put(match.pattern());
          case LABEL -> data.put(match.label());
          case STRAND -> data.putText(column, match.isReverse() ? "-" : "+");
          case LINE_TEXT -> put(match.line());
          case LENGTH -> data.put(at.length);
          case LINE -> data.put(column, at.lineFeeds);
          case CHAR_OFFSET -> data.put(column, at.characters);
          case BEFORE -> data.putText(column, match.before());
          case MATCH -> data.putText(column, match.match());
          case AFTER -> data.putText(column, match.after());
          case MEMBER -> data.putText(column, at.member);
          case RECORD -> data.put(column, at.record);
          case ID -> data.putText(column, at.id);
          case FIELD -> data.putText(column, at.field);
          case POSITION -> data.put(column, at.position);
          case END_POSITION -> data.put(column, at.position + at.characterLength);
          case GLOBAL_OFFSET -> data.put(column, at.earlierMembers + at.offset);
          case PATH, COUNT -> throw new IllegalArgumentException(column.label());
        }
      }
      rows++;
    }

    public void add(Group group) {
      for (Column column : columns) {
        switch (column) {
          case MEMBER -> data.putText(column, group.member());
          case RECORD -> data.put(column, group.record());
          case ID -> data.putText(column, group.id());
          default -> data.put(group.count());
        }
      }
      rows++;
    }

    private void put(Line line) {
      data.put(line.from());
      data.put(line.to());
      data.putText(Column.LINE_TEXT, line.text());
    }

    public boolean isEmpty() {
      return rows == 0;
    }

    public boolean isFull() {
      return data.size() + rows >= FULL;
    }

    public long weightSoFar() {
      return position;
    }

    public RowBlock finish(Place place) {
      RowBlock block = new RowBlock(place, position, rows, data.toArray());
      checksum.update(block.data);
      position += block.weight();
      data = new BlockData(new byte[0]);
      rows = 0;
      return block;
    }
  }
}
