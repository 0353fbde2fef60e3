package dev.kmpscan.input.archive.tar;

import java.nio.charset.StandardCharsets;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** What GNU's long names and pax's extended headers say about the member that follows them. */
final class TarExtensions {
  static final long UNSTATED = -1;

  byte @Nullable [] name;

  /** The member's size in the archive. */
  long size = UNSTATED;

  /** The member's size including its holes. It is stated only for a sparse member. */
  long sparseSize = UNSTATED;

  /** Whether the map comes before the member's data, as in GNU's format 1.0. */
  boolean mapIsInData;

  final SparseMap map = new SparseMap();

  /**
   * Whether {@code GNU.sparse.name} was given. It overrides {@code path}, which is then a
   * placeholder.
   */
  private boolean hasSparseName;

  /**
   * Parses records of the form {@code LENGTH KEY=VALUE\n}, where LENGTH covers the whole record.
   */
  void addPax(byte[] header) throws MalformedHeader {
    // A char for each byte, since a value need not be UTF-8.
    String records = new String(header, StandardCharsets.ISO_8859_1);
    for (int at = 0; at < header.length && header[at] != 0; ) {
      int space = records.indexOf(' ', at);
      int equals = records.indexOf('=', at);
      long end = space < 0 ? 0 : at + MalformedHeader.parseSize(records.substring(at, space));
      if (space < 0
          || equals < space
          || end <= equals + 1L
          || end > header.length
          || header[(int) end - 1] != '\n') {
        throw new MalformedHeader("has a malformed pax record");
      }
      at = (int) end;
      if (equals + 1 < at - 1) {
        add(records.substring(space + 1, equals), records.substring(equals + 1, at - 1));
      }
    }
  }

  private void add(String key, String value) throws MalformedHeader {
    switch (key) {
      case "path" -> name = hasSparseName ? name : value.getBytes(StandardCharsets.ISO_8859_1);
      case "size" -> size = MalformedHeader.parseSize(value);
      case "GNU.sparse.name" -> {
        name = value.getBytes(StandardCharsets.ISO_8859_1);
        hasSparseName = true;
      }
      case "GNU.sparse.size", "GNU.sparse.realsize" ->
          sparseSize = MalformedHeader.parseSize(value);
      case "GNU.sparse.major" -> mapIsInData = !value.equals("0");
      case "GNU.sparse.offset", "GNU.sparse.numbytes", "GNU.sparse.map" -> {
        for (StringTokenizer numbers = new StringTokenizer(value, ","); numbers.hasMoreTokens(); ) {
          map.add(MalformedHeader.parseSize(numbers.nextToken()));
        }
      }
      default -> {
        // Times, owners and attributes are not needed.
      }
    }
  }
}
