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
    // A scheme with its slashes, such as s3a://, is not a directory.
    return new SharedPrefix(directory.matches("[^/]*/*") ? "" : directory);
  }

  /** Removes the directory from the start of a path or a message. */
  String drop(String text) {
    return text.startsWith(directory) ? text.substring(directory.length()) : text;
  }
}
