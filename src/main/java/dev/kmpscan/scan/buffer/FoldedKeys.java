package dev.kmpscan.scan.buffer;

import dev.kmpscan.match.Matcher;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A matcher's keys, which are case-folded UTF-8. They are made anew for each use, not kept. */
public record FoldedKeys(Matcher matcher, Supplier<Stream<byte[]>> utf8) {
  int count() {
    return matcher.size();
  }

  Stream<String> stream() {
    return utf8.get().map(key -> new String(key, StandardCharsets.UTF_8));
  }
}
