package dev.kmpscan.output;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The files that a job's tasks say they wrote, for comparison with what the store holds. */
final class CommittedFiles {
  /** No name has this character. */
  private static final String SEPARATOR = "\0";

  private final SortedMap<String, Long> lengthByName = new TreeMap<>();

  /**
   * Builds a task's report of its files. It is a String so that any class loader can deserialise
   * it.
   */
  static String receipt(Map<String, Long> lengthByName) {
    return lengthByName.entrySet().stream()
        .map(file -> file.getValue() + "/" + file.getKey())
        .collect(Collectors.joining(SEPARATOR));
  }

  CommittedFiles(List<String> receipts, int tasks) throws IOException {
    if (receipts.size() != tasks) {
      throw new IOException(receipts.size() + " of " + tasks + " tasks said what they wrote");
    }
    for (String receipt : receipts) {
      for (String file : StringUtils.split(receipt, SEPARATOR)) {
        String[] fields = file.split("/", 2);
        lengthByName.put(fields[1], Long.valueOf(fields[0]));
      }
    }
  }

  /** Renames one of the files, in the directory and here. */
  void rename(FileSystem fs, Path directory, String from, String to) throws IOException {
    Path target = Destination.child(directory, to);
    Long length = lengthByName.remove(from);
    if (length == null
        || !fs.mkdirs(target.getParent())
        || !fs.rename(Destination.child(directory, from), target)) {
      throw new IOException("cannot give a file the name " + to);
    }
    lengthByName.put(to, length);
  }

  /**
   * Fails unless the directory's entries that {@code counts} chooses are these files, whole, and
   * nothing else.
   */
  void check(FileSystem fs, Path directory, Predicate<String> counts) throws IOException {
    SortedMap<String, Long> stored = Destination.filesBelow(fs, directory, counts);
    for (Map.Entry<String, Long> file : lengthByName.entrySet()) {
      Long length = stored.remove(file.getKey());
      if (length == null) {
        throw mismatch(file.getKey() + " is missing");
      }
      if (!length.equals(file.getValue())) {
        throw mismatch(file.getKey() + " has " + length + " bytes, not " + file.getValue());
      }
    }
    if (!stored.isEmpty()) {
      throw mismatch("no task wrote " + stored.firstKey());
    }
  }

  private static IOException mismatch(String detail) {
    return new IOException(
        "the store does not hold what the tasks committed: "
            + detail
            + "; check the committer, and that every executor sees its directories");
  }
}
