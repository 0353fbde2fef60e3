package dev.kmpscan.job;

import dev.kmpscan.input.Slice;
import java.io.Serializable;
import java.util.List;

/**
 * The work of one task: consecutive slices of different files, and the hosts nearest to them.
 *
 * @param mostWork what it may come to: a file that proves compressed falls whole to its first slice
 */
public record Batch(List<Slice> slices, List<String> hosts, long mostWork)
    implements Serializable {}
