package dev.kmpscan.input.record.parquet;

import dev.kmpscan.input.record.FieldSelector;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the selected strings of one value in Parquet's VARIANT encoding. Binary values and
 * UUIDs count as strings, as they do in a column. Spark 3.5 has no decoder of this encoding.
 *
 * <p>A value starts with a header byte. Its low two bits are the basic type, and the rest depend on
 * that. An object or an array then has a count, the ids of its keys if it is an object, the offsets
 * of its members, and the members. The keys themselves are in the metadata, which the whole VARIANT
 * shares. All numbers are little-endian.
 */
final class VariantStrings {
  private static final int PRIMITIVE = 0;
  private static final int SHORT_STRING = 1;
  private static final int OBJECT = 2;

  private static final int BINARY = 15;
  private static final int LONG_STRING = 16;
  private static final int UUID_TYPE = 20;

  private static final int VERSION = 1;

  /** An open object or array, with the places of its parts in the value. */
  private final class Container {
    final FieldSelector selector;
    final int count;
    final int ids;

    /** Zero for an array. */
    final int idSize;

    final int offsets;
    final int offsetSize;
    final int members;
    int current = -1;

    Container(int at, boolean isObject, int header, FieldSelector selector) {
      this.selector = selector;
      boolean isLarge = (header & (isObject ? 0x10 : 0x04)) != 0;
      int countSize = isLarge ? Integer.BYTES : 1;
      count = number(value, at + 1, countSize);
      ids = at + 1 + countSize;
      idSize = isObject ? (header >> 2 & 3) + 1 : 0;
      offsets = inside(value, ids + (long) count * idSize);
      offsetSize = (header & 3) + 1;
      members = inside(value, offsets + (count + 1L) * offsetSize);
    }

    int startOfCurrent() {
      return inside(
          value, (long) members + number(value, offsets + current * offsetSize, offsetSize));
    }

    byte[] currentKey() {
      return key(number(value, ids + current * idSize, idSize));
    }
  }

  private final ByteBuffer metadata;
  private final ByteBuffer value;
  private final FieldSelector root;

  /** The containers around the current value, outermost first. */
  private final Deque<Container> open = new ArrayDeque<>();

  private int visited;

  VariantStrings(ByteBuffer metadata, ByteBuffer value, FieldSelector root) {
    this.metadata = metadata.slice();
    this.value = value.slice();
    this.root = root;
    int version = number(this.metadata, 0, 1) & 0xf;
    if (version != VERSION) {
      throw new IllegalArgumentException("a VARIANT has the unknown version " + version);
    }
  }

  /** The next string to search, or null after the last. */
  @Nullable ByteBuffer next() {
    ByteBuffer text = visited == 0 ? visit(0, root) : null;
    while (text == null && !open.isEmpty()) {
      Container container = open.getLast();
      if (++container.current == container.count) {
        open.removeLast();
      } else if (container.idSize == 0) {
        text = visit(container.startOfCurrent(), container.selector.element());
      } else {
        byte[] key = container.currentKey();
        text = visit(container.startOfCurrent(), container.selector.member(key, 0, key.length));
      }
    }
    return text;
  }

  /** Appends the path from the top of the value down to the current string. */
  void appendPath(StringBuilder path) {
    for (Container container : open) {
      if (container.idSize == 0) {
        path.append('[').append(container.current).append(']');
      } else {
        path.append('.').append(new String(container.currentKey(), StandardCharsets.UTF_8));
      }
    }
  }

  /** Gives the value at this place if it is to be searched, or opens it if it is a container. */
  private @Nullable ByteBuffer visit(int at, FieldSelector selector) {
    // Each value has a byte of its own. Members that overlap could otherwise take exponential time.
    if (++visited > value.limit()) {
      throw damaged();
    }
    if (selector.ignoresAll()) {
      return null;
    }
    int basicType = number(value, at, 1) & 3;
    int header = number(value, at, 1) >> 2;
    ByteBuffer text = null;
    switch (basicType) {
      case PRIMITIVE -> text = primitive(at + 1, header);
      case SHORT_STRING -> text = slice(value, at + 1, header);
      default -> open.addLast(new Container(at, basicType == OBJECT, header, selector));
    }
    selector.note(text != null);
    return selector.isNamed() ? text : null;
  }

  private @Nullable ByteBuffer primitive(int at, int type) {
    if (type == UUID_TYPE) {
      ByteBuffer bytes = slice(value, at, 2 * Long.BYTES).order(ByteOrder.BIG_ENDIAN);
      return StandardCharsets.UTF_8.encode(new UUID(bytes.getLong(), bytes.getLong()).toString());
    }
    return type == LONG_STRING || type == BINARY
        ? slice(value, at + Integer.BYTES, number(value, at, Integer.BYTES))
        : null;
  }

  /** The metadata has a header byte, a count, the offsets of the keys, and the keys. */
  private byte[] key(int id) {
    int size = (number(metadata, 0, 1) >> 6) + 1;
    int count = number(metadata, 1, size);
    int keys = inside(metadata, 1 + (count + 2L) * size);
    if (id >= count) {
      throw damaged();
    }
    int from = number(metadata, 1 + (id + 1) * size, size);
    int to = number(metadata, 1 + (id + 2) * size, size);
    ByteBuffer bytes = slice(metadata, inside(metadata, (long) keys + from), to - from);
    byte[] key = new byte[bytes.limit()];
    bytes.get(key);
    return key;
  }

  private static int number(ByteBuffer bytes, int at, int size) {
    inside(bytes, (long) at + size);
    int number = 0;
    for (int i = size - 1; i >= 0; i--) {
      number = number << Byte.SIZE | (bytes.get(at + i) & 0xff);
    }
    if (number < 0) {
      throw damaged();
    }
    return number;
  }

  private static ByteBuffer slice(ByteBuffer bytes, int at, int length) {
    if (length < 0) {
      throw damaged();
    }
    inside(bytes, (long) at + length);
    return bytes.slice(at, length);
  }

  /** Checks that an offset is not past the end of the bytes. */
  private static int inside(ByteBuffer bytes, long offset) {
    if (offset > bytes.limit()) {
      throw damaged();
    }
    return (int) offset;
  }

  private static IllegalArgumentException damaged() {
    return new IllegalArgumentException("a VARIANT is damaged");
  }
}
