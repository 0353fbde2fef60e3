package dev.kmpscan.result;

import dev.kmpscan.input.Location;
import dev.kmpscan.result.PartitionStart.InFile;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The record or member that holds a match, or the whole file if it has neither.
 *
 * @param member empty outside archives
 * @param record in a task, counted as {@link Location#record} is; 0 without records
 */
public record FilePart(String path, String member, long record, @Nullable String id)
    implements Serializable {
  FilePart movedBy(InFile before) {
    return new FilePart(
        path, member, record + before.records(), record == 0 ? before.lastId() : id);
  }
}
