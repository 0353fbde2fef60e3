package dev.kmpscan.result;

import dev.kmpscan.input.Location;
import dev.kmpscan.result.scores.ScoredRecord;
import dev.kmpscan.scan.Line;
import dev.kmpscan.scan.MatchCursor;
import java.io.ByteArrayOutputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/** Consecutive rows, a few bytes each. {@link BlockRows} reads them back. */
public final class RowBlock implements Serializable {
  private static final long serialVersionUID = 1;

  /** Small, because Java serialisation holds on to up to a hundred objects at a time. */
  private static final int FULL = 64 << 10;

  /** The weight of the partition's earlier blocks. */
  public final long position;

  /**
   * It is 0 if the block is only the start of the next one, which keeps long rows from making large
   * blocks.
   */
  final int rows;

  private final byte[] data;

  private RowBlock(long position, int rows, byte[] data) {
    this.position = position;
    this.rows = rows;
    this.data = data;
  }

  /** About the memory that it takes. */
  public int weight() {
    return data.length + 128;
  }

  /** Takes the blocks up to one that has rows, and gives them as one. */
  static RowBlock next(Iterator<RowBlock> blocks) {
    RowBlock block = blocks.next();
    if (block.rows > 0) {
      return block;
    }
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (; block.rows == 0; block = blocks.next()) {
      joined.writeBytes(block.data);
    }
    joined.writeBytes(block.data);
    return new RowBlock(block.position, block.rows, joined.toByteArray());
  }

  BlockData data() {
    return new BlockData(data);
  }

  /** Packs the rows of a task, or of the driver, into blocks. It drops those past the limit. */
  public static final class Writer {
    private final Column[] columns;
    private final long limit;
    private final CRC32C checksum = new CRC32C();
    private final List<RowBlock> finished = new ArrayList<>();
    private BlockData data = new BlockData(new byte[0]);
    private int rowsInBlock;
    private long rows;
    private long weight;

    public Writer(Request request) {
      this.columns = request.storedColumns().toArray(new Column[0]);
      this.limit = request.limit();
    }

    public void add(MatchCursor match) {
      Location at = match.location();
      for (Column column : columns) {
        switch (column) {
          case PATH, URI -> data.putText(column, at.path);
          case OFFSET -> data.put(column, at.offset);
          case PATTERN -> data.put(match.pattern());
          case LABEL -> data.put(match.label());
          case STRAND -> data.putText(column, match.isReverse() ? "-" : "+");
          case MISMATCHES -> data.put(match.mismatches());
          case SITE -> data.putText(column, match.site());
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
          case GLOBAL_OFFSET -> data.put(column, at.offsetInTask());
          case LABELS, TEXT, COUNT, NGRAMS, LABEL_NGRAMS, COVERAGE ->
              throw new IllegalArgumentException("a match has no " + column);
        }
      }
      endRow();
    }

    public void add(PartCount count) {
      for (Column column : columns) {
        if (column == Column.COUNT) {
          data.put(count.matches());
        } else {
          put(column, count.part());
        }
      }
      endRow();
    }

    public void add(WholeText whole) {
      for (Column column : columns) {
        switch (column) {
          case LINE -> data.put(column, whole.lineFeeds());
          case TEXT -> data.putText(column, whole.text());
          case LABELS -> {
            data.put(whole.names().size());
            whole.names().forEach(data::put);
          }
          default -> put(column, whole.part());
        }
      }
      endRow();
    }

    public void add(FilePart record, ScoredRecord.Pair pair) {
      for (Column column : columns) {
        switch (column) {
          case LABEL -> data.put(pair.label());
          case NGRAMS -> data.put(pair.ngrams());
          case LABEL_NGRAMS -> data.put(pair.labelNgrams());
          case COVERAGE -> data.put(Double.doubleToLongBits(pair.coverage()));
          default -> put(column, record);
        }
      }
      endRow();
    }

    /** Adds a row whose columns are a pattern or a label, by its index, and a count. */
    public void addCount(int index, long count) {
      data.put(index);
      data.put(count);
      endRow();
    }

    private void put(Column column, FilePart part) {
      switch (column) {
        case PATH, URI -> data.putText(column, part.path());
        case MEMBER -> data.putText(column, part.member());
        case RECORD -> data.put(column, part.record());
        case ID -> data.putText(column, part.id());
        default -> throw new IllegalArgumentException("a part of a file has no " + column);
      }
    }

    private void put(Line line) {
      data.put(line.from());
      data.put(line.to());
      data.putText(Column.LINE_TEXT, line.text());
    }

    /** How many rows have been written. */
    public long size() {
      return rows;
    }

    /** The weight of all the blocks that have been finished. */
    public long weight() {
      return weight;
    }

    public Checksum checksum() {
      return checksum;
    }

    public boolean hasFullBlock() {
      return !finished.isEmpty();
    }

    /** Takes all the rows that have not been taken yet. */
    public List<RowBlock> drain() {
      finishBlock();
      List<RowBlock> blocks = List.copyOf(finished);
      finished.clear();
      return blocks;
    }

    private void endRow() {
      if (rows < limit) {
        rows++;
        rowsInBlock++;
      }
      if (data.size() + rowsInBlock >= FULL) {
        finishBlock();
      }
    }

    private void finishBlock() {
      if (rowsInBlock > 0) {
        int from = 0;
        for (; data.size() - from > 2 * FULL; from += FULL) {
          addBlock(0, data.copyOfRange(from, from + FULL));
        }
        addBlock(rowsInBlock, data.copyOfRange(from, data.size()));
      }
      data = new BlockData(new byte[0]);
      rowsInBlock = 0;
    }

    private void addBlock(int count, byte[] bytes) {
      RowBlock block = new RowBlock(weight, count, bytes);
      checksum.update(bytes);
      weight += block.weight();
      finished.add(block);
    }
  }
}
