package dev.kmpscan.result;

import dev.kmpscan.input.Location;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The record or member that holds a match, or the whole file if it has neither.
 *
 * @param member empty outside archives
 * @param record 0 without records. In a task, it counts from the start of the split
 */
public record FilePart(String path, String member, long record, @Nullable String id)
    implements Serializable {

  public static FilePart of(Location match) {
    return new FilePart(match.path, match.member, match.record, match.id);
  }

  /** The id is left out, because each element of a record may have one of its own. */
  public boolean isSameAs(FilePart other) {
    return record == other.record && member.equals(other.member) && path.equals(other.path);
  }

  /** The same part as its file numbers it, given where its split starts. */
  public FilePart after(SplitStart start) {
    return new FilePart(path, member, start.records() + record, start.idOf(record, id));
  }
}
