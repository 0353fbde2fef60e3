package dev.kmpscan.result;

import java.io.Serializable;
import java.util.List;

/**
 * What the driver has decided about a task's rows.
 *
 * @param sums those before the task's first split
 * @param counts false if the task continues a file that has failed or is being skipped
 * @param driverRows rows that the driver wrote, which come before the task's own
 * @param rowsLeft how many rows of either kind the limit still allows
 * @param checksum the task's, to tell whether a second attempt at it gave the same
 */
public record PartitionStart(
    SplitStart sums, boolean counts, List<RowBlock> driverRows, long rowsLeft, int checksum)
    implements Serializable {}
