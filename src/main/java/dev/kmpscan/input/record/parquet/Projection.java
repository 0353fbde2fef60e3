package dev.kmpscan.input.record.parquet;

import dev.kmpscan.input.record.FieldSelector;
import dev.kmpscan.input.record.RecordOptions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The columns of a schema that the options ask for, and the nodes that put them together. */
final class Projection {
  /** A type with the names that lead to it. */
  private record Field(Type type, List<String> path) {
    Field child(int index) {
      Type child = type.asGroupType().getType(index);
      return new Field(child, Stream.concat(path.stream(), Stream.of(child.getName())).toList());
    }

    int children() {
      return type.isPrimitive() ? 0 : type.asGroupType().getFieldCount();
    }

    boolean isRepeated() {
      return type.isRepetition(Type.Repetition.REPEATED);
    }

    String[] names() {
      return path.toArray(new String[0]);
    }
  }

  private final MessageType schema;
  private final RecordOptions options;
  private final List<ColumnNode> columns = new ArrayList<>();
  private final @Nullable Node row;
  private final CurrentId id;

  /** The id's column, from when it is found until a list that holds it takes it over. */
  private @Nullable ColumnNode idColumn;

  private boolean hasText;
  private boolean hasBinary;

  /** Notes in {@code root} the paths that the schema has. Those below maps depend on the rows. */
  Projection(MessageType schema, RecordOptions options, FieldSelector root, CurrentId id) {
    this.id = id;
    this.schema = schema;
    this.options = options;
    row = struct(new Field(schema, List.of()), root);
  }

  /** Null if there is nothing to read. */
  @Nullable Node row() {
    return row;
  }

  /** The column of the rows' ids. Null if there is none, or if the ids belong to a list. */
  @Nullable ColumnNode idColumn() {
    return idColumn;
  }

  List<ColumnNode> columns() {
    return columns;
  }

  /** Some writers do not mark strings as such. */
  boolean hasOnlyBinary() {
    return hasBinary && !hasText;
  }

  /** The schema with only the columns that are read. */
  MessageType requested() {
    Set<List<String>> kept = new HashSet<>();
    for (ColumnNode column : columns) {
      List<String> path = List.of(column.descriptor().getPath());
      IntStream.rangeClosed(1, path.size()).forEach(length -> kept.add(path.subList(0, length)));
    }
    return new MessageType(schema.getName(), prune(new Field(schema, List.of()), kept));
  }

  private static List<Type> prune(Field group, Set<List<String>> kept) {
    return IntStream.range(0, group.children())
        .mapToObj(group::child)
        .filter(field -> kept.contains(field.path()))
        .map(
            field ->
                field.type().isPrimitive()
                    ? field.type()
                    : field.type().asGroupType().withNewFields(prune(field, kept)))
        .toList();
  }

  /** In these methods a null selector is that of a path below a map. */
  private @Nullable Node member(Field field, @Nullable FieldSelector selector) {
    return field.isRepeated() ? list(field, field, selector) : single(field, selector);
  }

  /** One occurrence of a field, be it repeated or not. */
  private @Nullable Node single(Field field, @Nullable FieldSelector selector) {
    if (field.type().isPrimitive()) {
      return column(field, selector);
    }
    if (selector != null) {
      selector.note(false);
    }
    LogicalTypeAnnotation meaning = field.type().getLogicalTypeAnnotation();
    if (meaning == null || field.children() != 1 || !field.child(0).isRepeated()) {
      return struct(field, selector);
    }
    Field repeated = field.child(0);
    if (meaning.equals(LogicalTypeAnnotation.listType())) {
      return list(repeated, isElement(repeated, field) ? repeated : repeated.child(0), selector);
    }
    boolean hasPlainKeys =
        repeated.children() == 2
            && repeated.child(0).type().isPrimitive()
            && !repeated.child(0).isRepeated();
    return hasPlainKeys ? map(repeated, selector) : list(repeated, repeated, selector);
  }

  /** The format's rules for lists that old writers stored without a level for the element. */
  private static boolean isElement(Field repeated, Field list) {
    String name = repeated.type().getName();
    return repeated.children() != 1
        || repeated.child(0).isRepeated()
        || name.equals("array")
        || name.equals(list.type().getName() + "_tuple");
  }

  private @Nullable Node struct(Field group, @Nullable FieldSelector selector) {
    List<String> names = new ArrayList<>();
    List<Node> members = new ArrayList<>();
    for (int i = 0; i < group.children(); i++) {
      String name = group.child(i).type().getName();
      Node member = member(group.child(i), selector == null ? null : selector.member(name));
      if (member != null) {
        names.add(name);
        members.add(member);
      }
    }
    return members.isEmpty() ? null : new StructNode(group.path().isEmpty(), names, members);
  }

  private @Nullable Node list(Field repeated, Field element, @Nullable FieldSelector selector) {
    if (selector != null) {
      selector.note(false);
    }
    ColumnNode outerIds = idColumn;
    idColumn = null;
    Node node = single(element, selector == null ? null : selector.element());
    ColumnNode ids = idColumn;
    idColumn = outerIds;
    return node == null ? null : new RepeatedNode(repetitionLevel(repeated), node, null, ids, id);
  }

  private @Nullable Node map(Field entries, @Nullable FieldSelector selector) {
    FieldSelector anyKey = selector == null ? null : selector.member("");
    if (anyKey != null && anyKey.leadsToId()) {
      throw new IllegalArgumentException(
          "--id-field " + options.idField() + " is in a map, where Parquet ids cannot be");
    }
    Node values = anyKey != null && anyKey.ignoresAll() ? null : member(entries.child(1), null);
    if (values == null) {
      return null;
    }
    ColumnNode keys = new ColumnNode(schema.getColumnDescription(entries.child(0).names()));
    columns.add(keys);
    return new RepeatedNode(repetitionLevel(entries), values, keys, null, id);
  }

  private @Nullable Node column(Field field, @Nullable FieldSelector selector) {
    ColumnNode column = new ColumnNode(schema.getColumnDescription(field.names()));
    hasText |= column.isText();
    hasBinary |= column.isBinary();
    boolean read;
    if (selector == null) {
      read = column.isText() || (column.isBinary() && !options.fields().isEmpty());
    } else {
      selector.note(column.isSearchedAt(selector));
      read = column.isSearchedAt(selector) || selector.isId();
      idColumn = selector.isId() ? column : idColumn;
    }
    if (read) {
      columns.add(column);
    }
    return read ? column : null;
  }

  private int repetitionLevel(Field field) {
    return schema.getMaxRepetitionLevel(field.names());
  }
}
