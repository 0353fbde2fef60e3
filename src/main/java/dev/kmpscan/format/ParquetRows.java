package dev.kmpscan.format;

import dev.kmpscan.result.Column;
import dev.kmpscan.result.Rows;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Writes a Parquet file straight from the cursor, so that no Spark SQL has to start. */
public final class ParquetRows implements RowWriter {
  /** A row group is held in memory until it is full, once in every running task. */
  private static final long ROW_GROUP = 32 << 20;

  private final ParquetWriter<Rows> writer;

  public ParquetRows(OutputStream out, Configuration conf, List<Column> columns)
      throws IOException {
    Builder builder =
        new Builder(new ParquetOutput(out), columns)
            .withConf(conf)
            .withRowGroupSize(ROW_GROUP)
            .withCompressionCodec(CompressionCodecName.SNAPPY);
    for (Column column : columns) {
      // Positions hardly repeat, so a dictionary of them would be built only to be dropped.
      builder.withDictionaryEncoding(
          column.label(), column.type() != Column.Type.LONG && column != Column.TEXT);
    }
    if (columns.contains(Column.TEXT)) {
      // By default the sizes are checked only after hundreds of rows, and a text may have 16 MiB.
      builder.withMinRowCountForPageSizeCheck(1).withMaxRowCountForPageSizeCheck(4);
    }
    writer = builder.build();
  }

  @Override
  public void write(Rows row) throws IOException {
    writer.write(row);
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }

  private static final class Builder extends ParquetWriter.Builder<Rows, Builder> {
    private final List<Column> columns;

    Builder(OutputFile file, List<Column> columns) {
      super(file);
      this.columns = columns;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    protected WriteSupport<Rows> getWriteSupport(Configuration conf) {
      return new Support(columns);
    }
  }

  private static final class Support extends WriteSupport<Rows> {
    private final Column[] columns;
    private final String[] labels;
    private final String[] lastText;
    private final Binary[] lastBinary;
    private @Nullable RecordConsumer consumer;

    Support(List<Column> columns) {
      this.columns = columns.toArray(new Column[0]);
      this.labels = columns.stream().map(Column::label).toArray(String[]::new);
      this.lastText = new String[labels.length];
      this.lastBinary = new Binary[labels.length];
    }

    @Override
    public WriteContext init(Configuration conf) {
      List<Type> fields = Arrays.stream(columns).map(Support::field).toList();
      return new WriteContext(new MessageType("kmpscan", fields), Map.of());
    }

    @Override
    public void prepareForWrite(RecordConsumer recordConsumer) {
      consumer = recordConsumer;
    }

    @Override
    public void write(Rows row) {
      RecordConsumer out = Objects.requireNonNull(consumer);
      out.startMessage();
      for (int i = 0; i < columns.length; i++) {
        if (row.isNull(columns[i])) {
          continue;
        }
        out.startField(labels[i], i);
        switch (columns[i].type()) {
          case TEXT -> out.addBinary(binary(i, row.text(columns[i])));
          case TEXT_LIST -> writeList(out, row.texts(columns[i]));
          case LONG -> out.addLong(row.number(columns[i]));
          case INT -> out.addInteger((int) row.number(columns[i]));
          case DOUBLE -> out.addDouble(row.fraction(columns[i]));
        }
        out.endField(labels[i], i);
      }
      out.endMessage();
    }

    /** The list has at least one element. */
    private static void writeList(RecordConsumer out, List<String> texts) {
      out.startGroup();
      out.startField("list", 0);
      for (String text : texts) {
        out.startGroup();
        out.startField("element", 0);
        out.addBinary(Binary.fromString(text));
        out.endField("element", 0);
        out.endGroup();
      }
      out.endField("list", 0);
      out.endGroup();
    }

    private Binary binary(int column, String text) {
      if (!text.equals(lastText[column])) {
        lastText[column] = text;
        lastBinary[column] = Binary.fromConstantByteArray(text.getBytes(StandardCharsets.UTF_8));
      }
      return lastBinary[column];
    }

    private static Type field(Column column) {
      return switch (column.type()) {
        case TEXT ->
            Types.primitive(
                    PrimitiveTypeName.BINARY,
                    column.isNullable() ? Type.Repetition.OPTIONAL : Type.Repetition.REQUIRED)
                .as(LogicalTypeAnnotation.stringType())
                .named(column.label());
        case TEXT_LIST ->
            Types.requiredList()
                .requiredElement(PrimitiveTypeName.BINARY)
                .as(LogicalTypeAnnotation.stringType())
                .named(column.label());
        case LONG -> Types.required(PrimitiveTypeName.INT64).named(column.label());
        case INT -> Types.required(PrimitiveTypeName.INT32).named(column.label());
        case DOUBLE -> Types.required(PrimitiveTypeName.DOUBLE).named(column.label());
      };
    }
  }
}
