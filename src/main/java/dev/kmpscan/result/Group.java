package dev.kmpscan.result;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The matches of one record, or with {@code record} 0 and no records, of one member. */
public record Group(String member, long record, @Nullable String id, long count)
    implements Serializable {
  /** As the file numbers it, for a group that a split numbered from its own start. */
  public Group after(PartitionStart.InFile start) {
    return new Group(member, record + start.records(), record == 0 ? start.lastId() : id, count);
  }

  public boolean isSameAs(Group other) {
    return record == other.record && member.equals(other.member);
  }

  public Group plus(long more) {
    return new Group(member, record, id, count + more);
  }
}
