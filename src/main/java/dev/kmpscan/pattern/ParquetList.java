package dev.kmpscan.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.input.record.parquet.ParquetFile;
import dev.kmpscan.input.record.parquet.RowJson;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.Spool;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** A pattern file of Parquet. Its rows are read as JSON, so that paths mean the same in both. */
final class ParquetList {
  private ParquetList() {}

  static void read(PatternFile file, InputStream content) throws IOException {
    try (ParquetFile table = new ParquetFile(Spool.of(content))) {
      JsonList rows = new JsonList(file);
      MessageType columns = namedColumns(table.schema(), file);
      try {
        readRows(table, columns, rows);
      } catch (UsageException e) {
        throw e;
      } catch (RuntimeException e) {
        throw table.explain(e);
      }
      rows.finish();
    }
  }

  private static void readRows(ParquetFile table, MessageType columns, JsonList rows)
      throws IOException {
    List<BlockMetaData> groups = table.reader().getRowGroups();
    long number = 0;
    for (int group = 0; group < groups.size(); group++) {
      long end = number + groups.get(group).getRowCount();
      if (number < end) {
        RecordReader<Group> reader = table.readRows(group, columns);
        while (number < end) {
          // Binary values are read as UTF-8, because older writers do not mark strings as strings.
          rows.readRow(RowJson.of(reader.read(), bytes -> new String(bytes, UTF_8)), ++number);
        }
      }
    }
  }

  /** The other columns are not read, because a benchmark may have images or sound in them. */
  private static MessageType namedColumns(MessageType schema, PatternFile file) {
    List<String> names = schema.getFields().stream().map(Type::getName).toList();
    List<String> label = file.options.find(ScanOptions.LABEL_FIELD).stream().toList();
    for (List<String> paths : List.of(file.fields.named(), label)) {
      if (!paths.isEmpty() && names.stream().noneMatch(name -> leadsInto(paths, name))) {
        throw file.noSuchField(paths, names);
      }
    }
    file.fields.note(List.of(), names);
    return new MessageType(
        schema.getName(),
        schema.getFields().stream()
            .filter(
                column ->
                    leadsInto(file.fields.named(), column.getName())
                        || leadsInto(label, column.getName()))
            .toList());
  }

  private static boolean leadsInto(List<String> paths, String column) {
    return paths.stream()
        .anyMatch(path -> (path + ".").startsWith(column + ".") || path.startsWith(column + "[]"));
  }
}
