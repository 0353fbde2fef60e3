package dev.kmpscan.result;

import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.scan.MatchDetail;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;

/** The rows of one partition: its blocks unpacked, with the partition's start added. */
public final class MatchRows implements Rows {
  private final Iterator<MatchBlock> blocks;
  private final PartitionStart start;
  private final Patterns patterns;
  private final MatchDetail detail;

  private long rowsLeft;
  private int leftInBlock;
  private ByteBuffer data = ByteBuffer.allocate(0);
  private String path = "";
  private long shift;

  private long offset;
  private int pattern;
  private int length;
  private long lineFeeds;
  private long characters;
  private String before = "";
  private String match = "";
  private String after = "";

  private int labelled = -1;
  private String label = "";

  public MatchRows(
      Iterator<MatchBlock> blocks, PartitionStart start, Patterns patterns, MatchDetail detail) {
    this.blocks = blocks;
    this.start = start;
    this.patterns = patterns;
    this.detail = detail;
    this.rowsLeft = start.rowsLeft();
  }

  @Override
  public boolean next() {
    while (leftInBlock == 0) {
      // Even past the limit: the iterator checks its partition when it reaches the end.
      if (!blocks.hasNext()) {
        return false;
      }
      open(blocks.next());
    }
    leftInBlock--;
    offset += takeNumber();
    pattern = (int) takeNumber();
    length = (int) takeNumber();
    lineFeeds += detail.lines() ? takeNumber() : 0;
    characters += detail.characters() ? takeNumber() : 0;
    if (detail.hasSnippet()) {
      before = takeText();
      match = takeText();
      after = takeText();
    }
    return true;
  }

  @Override
  public long number(Column column) {
    return switch (column) {
      case OFFSET -> offset;
      case GLOBAL_OFFSET -> offset + shift;
      case LENGTH -> length;
      case LINE -> lineFeeds + 1;
      case CHAR_OFFSET -> characters;
      default -> throw new IllegalArgumentException(column.label());
    };
  }

  @Override
  public String text(Column column) {
    return switch (column) {
      case PATH -> path;
      case PATTERN -> label();
      case BEFORE -> before;
      case MATCH -> match;
      case AFTER -> after;
      default -> throw new IllegalArgumentException(column.label());
    };
  }

  private void open(MatchBlock block) {
    boolean continues = block.place.continues();
    leftInBlock = continues && start.broken() ? 0 : (int) Math.min(block.rows, rowsLeft);
    rowsLeft -= leftInBlock;
    data = block.data();
    path = block.place.path();
    shift = start.content() + block.place.shift();
    offset = 0;
    lineFeeds = continues ? start.lineFeeds() : 0;
    characters = continues ? start.characters() : 0;
  }

  private String label() {
    if (labelled != pattern) {
      labelled = pattern;
      label = patterns.label(pattern);
    }
    return label;
  }

  private long takeNumber() {
    long value = 0;
    for (int bits = 0; ; bits += 7) {
      byte next = data.get();
      value |= (next & 0x7fL) << bits;
      if (next >= 0) {
        return value;
      }
    }
  }

  private String takeText() {
    byte[] bytes = new byte[(int) takeNumber()];
    data.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
