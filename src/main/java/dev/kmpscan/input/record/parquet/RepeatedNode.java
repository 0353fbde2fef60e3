package dev.kmpscan.input.record.parquet;

import dev.kmpscan.input.record.FieldSelector;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A list, or a map, whose keys are written in paths as those of a JSON object are. */
final class RepeatedNode implements Node {
  private final int repetitionLevel;
  private final Node element;
  private final ColumnNode levels;
  private final @Nullable ColumnNode keys;

  /** The column of the elements' ids, if {@code --id-field} goes through this list. */
  private final @Nullable ColumnNode ids;

  private final CurrentId id;

  private @Nullable FieldSelector own;
  private long index;
  private String key = "";

  RepeatedNode(
      int repetitionLevel,
      Node element,
      @Nullable ColumnNode keys,
      @Nullable ColumnNode ids,
      CurrentId id) {
    this.ids = ids;
    this.id = id;
    this.repetitionLevel = repetitionLevel;
    this.element = element;
    this.levels = element.anyColumn();
    this.keys = keys;
  }

  @Override
  public void begin(FieldSelector selector) {
    own = selector;
    index = 0;
    beginElement(selector);
  }

  @Override
  public @Nullable ByteBuffer next() {
    while (true) {
      ByteBuffer value = element.next();
      if (value != null) {
        return value;
      }
      if (keys != null) {
        keys.consume();
      }
      if (levels.repetitionLevel() != repetitionLevel) {
        if (ids != null) {
          id.take(null);
        }
        return null;
      }
      index++;
      beginElement(Objects.requireNonNull(own));
    }
  }

  @Override
  public ColumnNode anyColumn() {
    return levels;
  }

  @Override
  public void appendPath(StringBuilder path) {
    element.appendPath(path.append(keys == null ? "[" + index + "]" : "." + key));
  }

  private void beginElement(FieldSelector selector) {
    if (ids != null) {
      id.take(ids);
    }
    if (keys == null) {
      element.begin(selector.element());
      return;
    }
    Object value = keys.value();
    key = value == null ? "" : keys.spell(value);
    FieldSelector member = selector.member(key);
    if (value != null) {
      member.note(false);
    }
    element.begin(member);
  }
}
