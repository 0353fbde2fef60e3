package dev.kmpscan.job;

import dev.kmpscan.input.Split;
import java.io.Serializable;
import java.util.List;

/**
 * The work of one task. It is either one split that continues a file, or the first splits of
 * consecutive files. So if an earlier split of a file fails, the driver can discard whole tasks.
 *
 * @param hosts those that hold most of its bytes
 * @param mostWork the most that it can come to. A file that proves to be compressed is read whole
 *     by its first split
 */
public record ScanPartition(List<Split> splits, List<String> hosts, long mostWork)
    implements Serializable {}
