package dev.kmpscan.input.record.parquet;

import dev.kmpscan.input.record.FieldSelector;
import dev.kmpscan.input.record.RecordOptions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Chooses the columns of a file that are read, and builds the nodes that assemble its rows. */
final class Projection {
  private static final String SPARK_SCHEMA = "org.apache.spark.sql.parquet.row.metadata";

  /**
   * Where a field's values lie in a row.
   *
   * @param path as {@code --field} would name it. Below a map, it stays that of the map
   * @param selector null below a map, where it depends on each row's keys
   * @param metadata that of the VARIANT which the field is part of, if it is
   */
  private record Place(
      String path, @Nullable FieldSelector selector, @Nullable ColumnNode metadata) {
    Place member(String name) {
      return selector == null
          ? this
          : new Place(
              selector.isRecord() ? name : path + "." + name, selector.member(name), metadata);
    }

    Place element() {
      return selector == null ? this : new Place(path + "[]", selector.element(), metadata);
    }

    void noteContainer() {
      if (selector != null) {
        selector.note(false);
      }
    }

    boolean isIgnored() {
      return selector != null && selector.ignoresAll();
    }
  }

  private final MessageType schema;
  private final RecordOptions options;
  private final CurrentId id;

  /** Whether a VARIANT may lack its logical type: Spark 4.0 writes none, and 3.5 knows none. */
  private final boolean hasUnmarkedVariants;

  private final List<ColumnNode> columns = new ArrayList<>();
  private final Set<String> unsearched = new LinkedHashSet<>();
  private final @Nullable Node row;

  /** The id's column, from when it is found until a list that holds it takes it over. */
  private @Nullable ColumnNode idColumn;

  /**
   * Notes in {@code root} the paths that the schema has. Those inside a map or a VARIANT are noted
   * as the rows are read.
   */
  Projection(FileMetaData file, RecordOptions options, FieldSelector root, CurrentId id) {
    this.schema = file.getSchema();
    this.options = options;
    this.id = id;
    Map<String, String> properties = file.getKeyValueMetaData();
    hasUnmarkedVariants =
        properties.containsKey(UnknownTypes.ON_GROUP)
            || String.valueOf(properties.get(SPARK_SCHEMA)).contains("\"variant\"");
    row = struct(new SchemaField(schema, List.of()), new Place("", root, null));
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

  /** The paths that may hold text, and are left out only because no {@code --field} is given. */
  List<String> unsearched() {
    return List.copyOf(unsearched);
  }

  /** The schema with only the columns that are read. */
  MessageType requested() {
    Set<List<String>> kept = new HashSet<>();
    for (ColumnNode column : columns) {
      List<String> path = List.of(column.descriptor().getPath());
      IntStream.rangeClosed(1, path.size()).forEach(length -> kept.add(path.subList(0, length)));
    }
    return new MessageType(schema.getName(), prune(new SchemaField(schema, List.of()), kept));
  }

  private static List<Type> prune(SchemaField group, Set<List<String>> kept) {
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

  /** The node of a field. This and the methods below give null if no column of it is read. */
  private @Nullable Node member(SchemaField field, Place place) {
    return field.isRepeated() ? list(field, field, place) : single(field, place);
  }

  /** One occurrence of a field, whether it is repeated or not. */
  private @Nullable Node single(SchemaField field, Place place) {
    if (field.type().isPrimitive()) {
      return column(field, place);
    }
    place.noteContainer();
    if (place.metadata() != null) {
      return place.isIgnored() ? null : variantPart(field, place, place.metadata(), false);
    }
    boolean mayBeVariant = hasUnmarkedVariants || field.type().getLogicalTypeAnnotation() != null;
    return mayBeVariant && field.isShapedAsVariant() ? variant(field, place) : group(field, place);
  }

  private @Nullable Node group(SchemaField field, Place place) {
    if (!field.isListOrMap()) {
      return struct(field, place);
    }
    SchemaField repeated = field.child(0);
    if (field.isList()) {
      return list(repeated, field.listElement(), place);
    }
    return field.isMap() ? map(repeated, place) : list(repeated, repeated, place);
  }

  private @Nullable Node struct(SchemaField group, Place place) {
    List<String> names = new ArrayList<>();
    List<Node> members = new ArrayList<>();
    for (int i = 0; i < group.children(); i++) {
      String name = group.child(i).type().getName();
      Node member = member(group.child(i), place.member(name));
      if (member != null) {
        names.add(name);
        members.add(member);
      }
    }
    return members.isEmpty() ? null : new StructNode(group.path().isEmpty(), names, members);
  }

  private @Nullable Node list(SchemaField repeated, SchemaField element, Place place) {
    place.noteContainer();
    ColumnNode outerIds = idColumn;
    idColumn = null;
    Node node = single(element, place.element());
    ColumnNode ids = idColumn;
    idColumn = outerIds;
    return node == null ? null : new RepeatedNode(repetitionLevel(repeated), node, null, ids, id);
  }

  private @Nullable Node map(SchemaField entries, Place place) {
    Place anyKey = place.member("");
    refuseId(anyKey, "a map");
    Node values =
        anyKey.isIgnored() ? null : member(entries.child(1), new Place(place.path(), null, null));
    return values == null
        ? null
        : new RepeatedNode(repetitionLevel(entries), values, read(entries.child(0)), null, id);
  }

  private @Nullable Node variant(SchemaField field, Place place) {
    refuseId(place.member(""), "a VARIANT");
    refuseId(place.element(), "a VARIANT");
    if (options.fields().isEmpty()) {
      unsearched.add(place.path());
      return null;
    }
    if (place.member("").isIgnored() && place.element().isIgnored()) {
      return null;
    }
    ColumnNode metadata = read(field.child("metadata").orElseThrow());
    return variantPart(field, new Place(place.path(), place.selector(), metadata), metadata, true);
  }

  private @Nullable Node variantPart(
      SchemaField field, Place place, ColumnNode metadata, boolean isWhole) {
    ColumnNode encoded = field.child("value").map(this::read).orElse(null);
    Node typed =
        field
            .child("typed_value")
            .map(part -> part.type().isPrimitive() ? column(part, place) : group(part, place))
            .orElse(null);
    return encoded == null && typed == null && !isWhole
        ? null
        : new VariantNode(metadata, isWhole, encoded, typed);
  }

  private @Nullable Node column(SchemaField field, Place place) {
    ColumnNode column = new ColumnNode(schema.getColumnDescription(field.names()));
    if (column.mayHideText() && options.fields().isEmpty()) {
      unsearched.add(place.path());
    }
    FieldSelector selector = place.selector();
    boolean isRead;
    if (selector == null) {
      isRead = column.isText() || (column.needsNaming() && !options.fields().isEmpty());
    } else {
      selector.note(column.isSearchedAt(selector));
      boolean isId = selector.isId() && place.metadata() == null;
      isRead = column.isSearchedAt(selector) || isId;
      idColumn = isId ? column : idColumn;
    }
    if (isRead) {
      columns.add(column);
    }
    return isRead ? column : null;
  }

  private ColumnNode read(SchemaField field) {
    ColumnNode column = new ColumnNode(schema.getColumnDescription(field.names()));
    columns.add(column);
    return column;
  }

  private int repetitionLevel(SchemaField field) {
    return schema.getMaxRepetitionLevel(field.names());
  }

  /** An id needs a column of its own, so that it is known before the other values are searched. */
  private void refuseId(Place inside, String container) {
    if (inside.selector() != null && inside.selector().leadsToId()) {
      throw new IllegalArgumentException(
          "--id-field %s is in %s, where Parquet ids cannot be"
              .formatted(options.idField(), container));
    }
  }
}
