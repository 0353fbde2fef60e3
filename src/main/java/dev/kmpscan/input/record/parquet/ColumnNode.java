package dev.kmpscan.input.record.parquet;

import dev.kmpscan.input.record.FieldSelector;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Set;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveStringifier;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** One stored column, at its current entry. */
final class ColumnNode implements Node {
  private static final Set<LogicalTypeAnnotation> TEXT_TYPES =
      Set.of(
          LogicalTypeAnnotation.stringType(),
          LogicalTypeAnnotation.enumType(),
          LogicalTypeAnnotation.jsonType());

  private final ColumnDescriptor descriptor;
  private final PrimitiveType type;
  private final boolean isText;
  private final boolean isBinary;
  private final boolean isUuid;

  private @Nullable ColumnReader reader;

  /** Whether the current entry is to be searched, and has not been given out. */
  private boolean pending;

  ColumnNode(ColumnDescriptor descriptor) {
    this.descriptor = descriptor;
    type = descriptor.getPrimitiveType();
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    PrimitiveTypeName stored = type.getPrimitiveTypeName();
    isText = isText(meaning);
    isUuid = LogicalTypeAnnotation.uuidType().equals(meaning);
    // Binary includes BSON, GEOMETRY and any other logical type that a later library knows.
    isBinary =
        stored == PrimitiveTypeName.BINARY
            ? !isText && !(meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation)
            : stored == PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY && meaning == null;
  }

  static boolean isText(@Nullable LogicalTypeAnnotation meaning) {
    return meaning != null && TEXT_TYPES.contains(meaning);
  }

  ColumnDescriptor descriptor() {
    return descriptor;
  }

  boolean isText() {
    return isText;
  }

  /** Whether it is searched only when {@code --field} names it. */
  boolean needsNaming() {
    return isBinary || isUuid;
  }

  /** Two bytes of unknown type are a FLOAT16 that the library does not know, and hold no text. */
  boolean mayHideText() {
    return needsNaming() && type.getTypeLength() != Short.BYTES;
  }

  boolean isSearchedAt(FieldSelector selector) {
    return isText ? selector.selects() : needsNaming() && selector.isNamed();
  }

  /** Moves to the first entry of a row group. */
  void open(PageReadStore rowGroup) {
    // Given no writer version, the library works around the known bugs of all writers.
    reader =
        new ColumnReaderImpl(
            descriptor, rowGroup.getPageReader(descriptor), new PrimitiveConverter() {}, null);
  }

  /** Drops the references to the row group's pages. */
  void close() {
    reader = null;
  }

  @Override
  public void begin(FieldSelector selector) {
    pending = hasValue() && isSearchedAt(selector);
    if (pending) {
      selector.note(true);
    }
  }

  @Override
  public @Nullable ByteBuffer next() {
    if (pending) {
      pending = false;
      return isUuid ? StandardCharsets.UTF_8.encode(spell(reader().getBinary())) : bytes();
    }
    consume();
    return null;
  }

  @Override
  public ColumnNode anyColumn() {
    return this;
  }

  @Override
  public void appendPath(StringBuilder path) {}

  void consume() {
    if (hasValue()) {
      reader().skip();
    }
    reader().consume();
  }

  /** The repetition level of the current entry, or 0 after the last entry. */
  int repetitionLevel() {
    return reader().getCurrentRepetitionLevel();
  }

  ByteBuffer bytes() {
    return reader().getBinary().toByteBuffer();
  }

  /** The current value, to give to {@link #spell}. It stays valid after the column has moved on. */
  @Nullable Object value() {
    if (!hasValue()) {
      return null;
    }
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> reader().getBoolean();
      case INT32 -> reader().getInteger();
      case INT64 -> reader().getLong();
      case FLOAT -> reader().getFloat();
      case DOUBLE -> reader().getDouble();
      case BINARY, FIXED_LEN_BYTE_ARRAY, INT96 -> reader().getBinary();
    };
  }

  /** Formats a value by its logical type, such as a decimal with its point or a date as a date. */
  String spell(Object value) {
    PrimitiveStringifier stringifier = type.stringifier();
    if (value instanceof Binary binary) {
      boolean mayBeText =
          isText || (isBinary && type.getPrimitiveTypeName() == PrimitiveTypeName.BINARY);
      return mayBeText ? binary.toStringUsingUTF8() : stringifier.stringify(binary);
    }
    if (value instanceof Long number) {
      return stringifier.stringify(number.longValue());
    }
    return value instanceof Integer number
        ? stringifier.stringify(number.intValue())
        : value.toString();
  }

  boolean hasValue() {
    return reader().getCurrentDefinitionLevel() == descriptor.getMaxDefinitionLevel();
  }

  private ColumnReader reader() {
    return Objects.requireNonNull(reader);
  }
}
