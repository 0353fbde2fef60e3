package dev.kmpscan.scan;

import dev.kmpscan.codec.split.RangeOutcome;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.input.record.RecordTotals;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a split once it has been read. Over a file's splits, each number adds up to the
 * file's.
 *
 * @param contentBytes after decompression
 * @param resumePoint where the next split takes over, with the counts since this one did
 * @param fingerprint of the file, from the split that reads its end; else 0
 * @param headChecksum of the file's head: if its splits disagree, it was replaced meanwhile
 * @param warnings about the file
 * @param range for a range of a compressed file, what the driver must prove before the rest counts
 * @param fault why reading stopped
 */
public record SplitResult(
    long matches,
    long contentBytes,
    ResumePoint resumePoint,
    RecordTotals records,
    long fingerprint,
    int headChecksum,
    List<Warning> warnings,
    Skipped skipped,
    @Nullable RangeOutcome range,
    @Nullable String fault)
    implements Serializable {}
