package dev.kmpscan.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;

/** The answer of a {@link SlowStore} to S3's ListObjectsV2. */
final class ObjectListing {
  static final Comparator<String> BY_UTF_8 =
      Comparator.comparing(key -> key.getBytes(UTF_8), Arrays::compareUnsigned);

  private static final int MOST_KEYS = 1000;
  private static final String LAST_CHARACTER = Character.toString(Character.MAX_CODE_POINT);

  private final Map<String, String> query = new HashMap<>();

  ObjectListing(String rawQuery) {
    for (String parameter : Objects.toString(rawQuery, "").split("&")) {
      String[] parts = (parameter + "=").split("=", -1);
      query.put(parts[0], URLDecoder.decode(parts[1], UTF_8));
    }
  }

  /** It changes when a key is given another file, or the file another length. */
  static String etag(Path file) throws IOException {
    return "\"%08x-%x\"".formatted(file.hashCode(), Files.size(file));
  }

  String prefix() {
    return query.getOrDefault("prefix", "");
  }

  String of(NavigableMap<String, Path> objects) throws IOException {
    String token =
        new String(HexFormat.of().parseHex(query.getOrDefault("continuation-token", "")), UTF_8);
    String after = token.isEmpty() ? query.getOrDefault("start-after", "") : token;
    int most =
        Math.min(MOST_KEYS, Integer.parseInt(query.getOrDefault("max-keys", "" + MOST_KEYS)));
    StringBuilder items = new StringBuilder();
    String key =
        BY_UTF_8.compare(after, prefix()) < 0
            ? objects.ceilingKey(prefix())
            : objects.higherKey(after);
    for (int count = 0; count < most && key != null && key.startsWith(prefix()); count++) {
      int slash =
          query.getOrDefault("delimiter", "").isEmpty() ? -1 : key.indexOf('/', prefix().length());
      if (slash < 0) {
        items.append(describe(key, objects.get(key)));
        after = key;
      } else {
        items.append(tag("CommonPrefixes", tag("Prefix", escape(key.substring(0, slash + 1)))));
        after = key.substring(0, slash + 1) + LAST_CHARACTER;
      }
      key = objects.higherKey(after);
    }
    boolean hasMore = key != null && key.startsWith(prefix());
    String next =
        hasMore
            ? tag("NextContinuationToken", HexFormat.of().formatHex(after.getBytes(UTF_8)))
            : "";
    return tag("ListBucketResult", tag("IsTruncated", hasMore) + next + items);
  }

  private static String describe(String key, Path file) throws IOException {
    Instant modified = Files.getLastModifiedTime(file).toInstant().truncatedTo(ChronoUnit.SECONDS);
    return tag(
        "Contents",
        tag("Key", escape(key))
            + tag("LastModified", modified)
            + tag("ETag", etag(file))
            + tag("Size", Files.size(file)));
  }

  private static String tag(String name, Object content) {
    return "<" + name + ">" + content + "</" + name + ">";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
