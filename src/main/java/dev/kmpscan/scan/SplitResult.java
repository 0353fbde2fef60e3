package dev.kmpscan.scan;

import dev.kmpscan.codec.split.RangeOutcome;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.ContentCounts;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a split once it has been read.
 *
 * @param contentBytes after decompression. Over a file's splits, they add up to the file's
 * @param lines how many it owns, if their extents and numbers were asked for
 * @param fingerprint the file's, from the split that read its end
 * @param checksum of the split's stored bytes, if it was asked for and the split has read them all
 * @param headChecksum of the file's head. If a file's splits disagree, it was replaced meanwhile
 * @param range for a range of a compressed file, what the driver must verify before the rest counts
 * @param skipsRestOfFile whether a collector has had enough of the file
 * @param fault why reading stopped, if it failed
 */
public record SplitResult(
    long matches,
    long contentBytes,
    ContentCounts counts,
    long lines,
    @Nullable Long fingerprint,
    @Nullable Integer checksum,
    int headChecksum,
    List<Warning> warnings,
    Skipped skipped,
    @Nullable RangeOutcome range,
    boolean skipsRestOfFile,
    @Nullable String fault)
    implements Serializable {}
