package dev.kmpscan.input.record.parquet;

import dev.kmpscan.text.Escapes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveStringifier;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;

/** Writes a Parquet row as JSON, in the shape that the paths of {@code --field} describe. */
public final class RowJson {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private final StringBuilder json = new StringBuilder();

  private final Function<byte[], String> ofBytes;

  private RowJson(Function<byte[], String> ofBytes) {
    this.ofBytes = ofBytes;
  }

  /**
   * Bytes that are not marked as text are given in Base64, as Spark's {@code to_json} gives them.
   */
  static String of(Group row) {
    return of(row, Base64.getEncoder()::encodeToString);
  }

  /** {@code ofBytes} spells the values that are bytes, and are not marked as text. */
  public static String of(Group row, Function<byte[], String> ofBytes) {
    RowJson writer = new RowJson(ofBytes);
    writer.struct(row);
    return writer.json.toString();
  }

  private void struct(Group group) {
    GroupType type = group.getType();
    join(
        '{',
        type.getFieldCount(),
        '}',
        field -> {
          json.append(Escapes.forJson(type.getFieldName(field))).append(':');
          member(group, field);
        });
  }

  private void member(Group parent, int field) {
    int count = parent.getFieldRepetitionCount(field);
    if (parent.getType().getType(field).isRepetition(Type.Repetition.REPEATED)) {
      join('[', count, ']', index -> single(parent, field, index));
    } else if (count == 0) {
      json.append("null");
    } else {
      single(parent, field, 0);
    }
  }

  private void single(Group parent, int field, int index) {
    if (parent.getType().getType(field).isPrimitive()) {
      json.append(primitive(parent, field, index));
      return;
    }
    Group group = parent.getGroup(field, index);
    SchemaField schema = new SchemaField(group.getType(), List.of());
    if (!schema.isListOrMap()) {
      struct(group);
    } else if (schema.isMap()) {
      join('{', group.getFieldRepetitionCount(0), '}', i -> entry(group.getGroup(0, i)));
    } else if (schema.isList() && !schema.listElement().equals(schema.child(0))) {
      join('[', group.getFieldRepetitionCount(0), ']', i -> member(group.getGroup(0, i), 0));
    } else {
      member(group, 0);
    }
  }

  private void entry(Group entry) {
    String key = entry.getFieldRepetitionCount(0) == 0 ? "" : primitive(entry, 0, 0);
    json.append(key.startsWith("\"") ? key : Escapes.forJson(key)).append(':');
    member(entry, 1);
  }

  private void join(char open, int count, char close, IntConsumer item) {
    json.append(open);
    for (int i = 0; i < count; i++) {
      json.append(i == 0 ? "" : ",");
      item.accept(i);
    }
    json.append(close);
  }

  private String primitive(Group parent, int field, int index) {
    PrimitiveType type = parent.getType().getType(field).asPrimitiveType();
    PrimitiveStringifier spelling = type.stringifier();
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> String.valueOf(parent.getBoolean(field, index));
      case INT32 -> numberOrString(spelling.stringify(parent.getInteger(field, index)));
      case INT64 -> numberOrString(spelling.stringify(parent.getLong(field, index)));
      case FLOAT -> numberOrString(String.valueOf(parent.getFloat(field, index)));
      case DOUBLE -> numberOrString(String.valueOf(parent.getDouble(field, index)));
      case INT96 -> Escapes.forJson(timestamp(parent.getInt96(field, index)).toString());
      case BINARY, FIXED_LEN_BYTE_ARRAY -> binary(type, parent.getBinary(field, index));
    };
  }

  /** Dates, times and NaN are strings. */
  private static String numberOrString(String spelled) {
    return NumberUtils.isCreatable(spelled) ? spelled : Escapes.forJson(spelled);
  }

  private String binary(PrimitiveType type, Binary value) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation) {
      return numberOrString(type.stringifier().stringify(value));
    }
    boolean isSpelled =
        ColumnNode.isText(meaning) || LogicalTypeAnnotation.uuidType().equals(meaning);
    return Escapes.forJson(
        isSpelled ? type.stringifier().stringify(value) : ofBytes.apply(value.getBytes()));
  }

  /** An INT96 is the nanoseconds of a day, and then its Julian number. */
  private static Instant timestamp(Binary value) {
    ByteBuffer bytes = ByteBuffer.wrap(value.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
    return Instant.EPOCH
        .plus(Duration.ofDays(bytes.getInt(Long.BYTES) - JULIAN_DAY_OF_1970))
        .plusNanos(bytes.getLong(0));
  }
}
