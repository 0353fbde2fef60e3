package dev.kmpscan.job;

import dev.kmpscan.scan.SplitResult;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What the driver learns from a task.
 *
 * @param splits in order. There are fewer than the partition has if the task stopped at the limit
 * @param kept what the collectors kept for their mergers, by each one's index in the request
 * @param blockBytes the weight of the task's blocks of rows
 * @param checksum of all that results depend on, to tell whether a second attempt gave the same
 * @param kernels which inner loops its JVM runs
 * @param bytesByFilter how much text each filter covered
 */
record TaskResult(
    List<OfSplit> splits,
    Map<Integer, Serializable> kept,
    long blockBytes,
    int checksum,
    String kernels,
    Map<String, Long> bytesByFilter)
    implements Serializable {
  /** What the scan of a split found, and how many rows the task wrote meanwhile. */
  record OfSplit(SplitResult scanned, long rows) implements Serializable {}
}
