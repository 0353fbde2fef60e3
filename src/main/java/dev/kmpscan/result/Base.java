package dev.kmpscan.result;

import java.io.Serializable;

/**
 * The prefix sums at the start of a batch, which make its positions global. Only a batch's first
 * slice can continue a file, so only that one needs the counts.
 *
 * @param content the content bytes of all earlier slices
 * @param lineFeeds of the continued file, so far
 * @param characters likewise
 * @param broken whether the continued file has failed, which voids the slice
 * @param rowsLeft how many more rows the limit allows
 * @param checksum what the batch's totals said when these sums were made
 */
public record Base(
    long content, long lineFeeds, long characters, boolean broken, long rowsLeft, int checksum)
    implements Serializable {}
