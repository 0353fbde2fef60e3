package dev.kmpscan.result;

import java.io.Serializable;

/**
 * The prefix sums at the start of a partition, which make its positions global. Only a partition's
 * first split can continue a file, so only that one needs the counts.
 *
 * @param content the content bytes of all earlier splits
 * @param lineFeeds of the continued file, so far
 * @param characters likewise
 * @param broken whether the continued file has failed, which voids the split
 * @param rowsLeft how many more rows the limit allows
 * @param checksum what the partition's totals said when these sums were made
 */
public record PartitionStart(
    long content, long lineFeeds, long characters, boolean broken, long rowsLeft, int checksum)
    implements Serializable {}
