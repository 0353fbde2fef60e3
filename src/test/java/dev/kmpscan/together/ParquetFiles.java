package dev.kmpscan.together;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kmpscan.format.ParquetOutput;
import dev.kmpscan.input.record.parquet.ParquetFile;
import dev.kmpscan.store.Spool;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/** Writes the JSON Lines of {@link Layouts} as Parquet, with Parquet's own library. */
final class ParquetFiles {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final MessageType SCHEMA =
      MessageTypeParser.parseMessageType(
          """
          message record {
            optional binary id (STRING);
            required binary text (STRING);
            required group meta { required binary title (STRING); required int32 key; }
            required group messages (LIST) {
              repeated group list { required group element { required binary content (STRING); } }
            }
          }""");

  private ParquetFiles() {}

  static byte[] write(byte[] jsonLines, int rowsInGroup, boolean dictionary) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MappingIterator<JsonNode> records = JSON.readerFor(JsonNode.class).readValues(jsonLines);
        ParquetWriter<Group> writer =
            ExampleParquetWriter.builder(new ParquetOutput(bytes))
                .withConf(new Configuration(false))
                .withType(SCHEMA)
                .withDictionaryEncoding(dictionary)
                .withRowGroupSize(1L)
                .withMinRowCountForPageSizeCheck(rowsInGroup)
                .withMaxRowCountForPageSizeCheck(rowsInGroup)
                .build()) {
      while (records.hasNext()) {
        writer.write(row(records.next()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static List<String> rows(byte[] parquet) throws IOException {
    List<String> rows = new ArrayList<>();
    try (ParquetFile file = new ParquetFile(Spool.of(new ByteArrayInputStream(parquet)))) {
      for (int group = 0; group < file.reader().getRowGroups().size(); group++) {
        long count = file.reader().getRowGroups().get(group).getRowCount();
        Stream.generate(file.readRows(group, SCHEMA)::read)
            .limit(count)
            .forEach(row -> rows.add(row.toString()));
      }
    }
    return rows;
  }

  static List<String> rowsOfJson(byte[] jsonLines) throws IOException {
    return JSON.readerFor(JsonNode.class).<JsonNode>readValues(jsonLines).readAll().stream()
        .map(record -> row(record).toString())
        .toList();
  }

  private static Group row(JsonNode record) {
    Group row = new SimpleGroup(SCHEMA);
    if (record.has("id")) {
      row.append("id", record.get("id").asText());
    }
    row.append("text", record.get("text").asText())
        .addGroup("meta")
        .append("title", record.at("/meta/title").asText())
        .append("key", record.at("/meta/key").asInt());
    Group messages = row.addGroup("messages");
    for (JsonNode message : record.get("messages")) {
      messages.addGroup(0).addGroup(0).append("content", message.get("content").asText());
    }
    return row;
  }
}
