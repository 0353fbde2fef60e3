package dev.kmpscan.job;

import dev.kmpscan.result.TaskStatistics;
import dev.kmpscan.scan.SplitResult;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What the driver learns from a task.
 *
 * @param splits in order; fewer than the partition has if the task stopped at the limit
 * @param groups for each of those, if the request groups matches
 * @param blockBytes the weight of its match blocks
 * @param checksum of all that results depend on, to tell if a second reading gave the same
 * @param kernels which inner loops its JVM runs
 * @param bytesByFilter how much text each filter covered
 */
record TaskResult(
    List<SplitResult> splits,
    List<SplitGroups.Ends> groups,
    long blockBytes,
    int checksum,
    List<TaskStatistics> allStatistics,
    String kernels,
    Map<String, Long> bytesByFilter)
    implements Serializable {}
