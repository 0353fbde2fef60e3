package dev.kmpscan.output;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The part files that a job's tasks say they wrote, for comparison with what the store holds. */
final class CommittedParts {
  /** The receipt of a task without rows. */
  static final String NO_PART = "";

  private final SortedMap<String, Long> lengthByName = new TreeMap<>();

  /**
   * Builds a task's report of its part. It is a String so that any class loader can deserialise it.
   */
  static String receipt(String name, long length) {
    return name + "/" + length;
  }

  CommittedParts(List<String> receipts, int tasks) throws IOException {
    if (receipts.size() != tasks) {
      throw new IOException(receipts.size() + " of " + tasks + " tasks said what they wrote");
    }
    for (String receipt : receipts) {
      if (!receipt.equals(NO_PART)) {
        String[] fields = receipt.split("/", 2);
        lengthByName.put(fields[0], Long.valueOf(fields[1]));
      }
    }
  }

  /** Fails unless a reader of the directory would find these parts, whole, and nothing else. */
  void check(FileSystem fs, Path directory) throws IOException {
    SortedMap<String, Long> stored = new TreeMap<>();
    for (FileStatus file : fs.exists(directory) ? fs.listStatus(directory) : new FileStatus[0]) {
      String name = file.getPath().getName();
      if (!name.startsWith("_") && !name.startsWith(".")) {
        stored.put(name, file.getLen());
      }
    }
    for (Map.Entry<String, Long> part : lengthByName.entrySet()) {
      Long length = stored.remove(part.getKey());
      if (length == null) {
        throw mismatch(part.getKey() + " is missing");
      }
      if (!length.equals(part.getValue())) {
        throw mismatch(part.getKey() + " has " + length + " bytes, not " + part.getValue());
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
