package dev.kmpscan.job;

import dev.kmpscan.input.Split;
import java.io.Serializable;
import java.util.List;

/**
 * The work of one task: consecutive splits of different files, and the hosts nearest to them.
 *
 * @param mostWork what it may come to: a file that proves compressed falls whole to its first split
 */
public record ScanPartition(List<Split> splits, List<String> hosts, long mostWork)
    implements Serializable {}
