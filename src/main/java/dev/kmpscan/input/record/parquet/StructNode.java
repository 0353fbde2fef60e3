package dev.kmpscan.input.record.parquet;

import dev.kmpscan.input.record.FieldSelector;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row or a struct, with only the members that are read. There is at least one such member. */
final class StructNode implements Node {
  private final boolean isRow;
  private final String[] names;
  private final Node[] members;

  /** The members' selectors. They are cached, since they differ between rows only below a map. */
  private final FieldSelector[] selectors;

  private @Nullable FieldSelector own;
  private int current;

  StructNode(boolean isRow, List<String> names, List<Node> members) {
    this.isRow = isRow;
    this.names = names.toArray(new String[0]);
    this.members = members.toArray(new Node[0]);
    this.selectors = new FieldSelector[names.size()];
  }

  @Override
  public void begin(FieldSelector selector) {
    if (selector != own) {
      own = selector;
      Arrays.setAll(selectors, i -> selector.member(names[i]));
    }
    current = 0;
    members[0].begin(selectors[0]);
  }

  @Override
  public @Nullable ByteBuffer next() {
    while (true) {
      ByteBuffer value = members[current].next();
      if (value != null || ++current == members.length) {
        return value;
      }
      members[current].begin(selectors[current]);
    }
  }

  @Override
  public ColumnNode anyColumn() {
    return members[0].anyColumn();
  }

  @Override
  public void appendPath(StringBuilder path) {
    members[current].appendPath(path.append(isRow ? "" : ".").append(names[current]));
  }
}
