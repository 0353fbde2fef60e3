package dev.kmpscan.output;

import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * The directory that some paths are all in.
 *
 * @param directory with its last slash, or empty
 */
record SharedPrefix(String directory) {
  static SharedPrefix of(Stream<String> paths) {
    String shared =
        paths.reduce((left, right) -> StringUtils.getCommonPrefix(left, right)).orElse("");
    String directory = shared.substring(0, shared.lastIndexOf('/') + 1);
    // The slashes after a scheme end no directory.
    return new SharedPrefix(directory.matches("[^/]*/*") ? "" : directory);
  }

  /** From a path, or from a message that starts with one. */
  String drop(String text) {
    return text.startsWith(directory) ? text.substring(directory.length()) : text;
  }
}
