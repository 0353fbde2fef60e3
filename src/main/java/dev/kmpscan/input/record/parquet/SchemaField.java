package dev.kmpscan.input.record.parquet;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;

/** A column or a group in a Parquet schema, with the names that lead to it from the root. */
record SchemaField(Type type, List<String> path) {
  SchemaField child(int index) {
    Type child = type.asGroupType().getType(index);
    return new SchemaField(
        child, Stream.concat(path.stream(), Stream.of(child.getName())).toList());
  }

  Optional<SchemaField> child(String name) {
    return !type.isPrimitive() && type.asGroupType().containsField(name)
        ? Optional.of(child(type.asGroupType().getFieldIndex(name)))
        : Optional.empty();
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

  /**
   * The element of this LIST. Old writers stored no level of its own for the element, and these are
   * the format's rules for recognising that.
   */
  SchemaField listElement() {
    SchemaField repeated = child(0);
    String name = repeated.type().getName();
    boolean isElement =
        repeated.children() != 1
            || repeated.child(0).isRepeated()
            || name.equals("array")
            || name.equals(type.getName() + "_tuple");
    return isElement ? repeated : repeated.child(0);
  }

  /** Whether this group only wraps the repeated field that holds its elements or entries. */
  boolean isListOrMap() {
    return type.getLogicalTypeAnnotation() != null && children() == 1 && child(0).isRepeated();
  }

  boolean isList() {
    return LogicalTypeAnnotation.listType().equals(type.getLogicalTypeAnnotation());
  }

  /** Whether this wrapper is a map with plain keys. Any other map is read as a list of entries. */
  boolean isMap() {
    SchemaField entries = child(0);
    return !isList()
        && entries.children() == 2
        && entries.child(0).type.isPrimitive()
        && !entries.child(0).isRepeated();
  }

  boolean isShapedAsVariant() {
    return hasBinary("metadata") && (hasBinary("value") || child("typed_value").isPresent());
  }

  private boolean hasBinary(String name) {
    return child(name)
        .filter(field -> field.type.isPrimitive() && !field.isRepeated())
        .filter(field -> field.type.getLogicalTypeAnnotation() == null)
        .filter(
            field ->
                field.type.asPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.BINARY)
        .isPresent();
  }
}
