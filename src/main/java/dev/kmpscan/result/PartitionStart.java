package dev.kmpscan.result;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The prefix sums at the start of a partition, which make its positions global.
 *
 * @param content the content bytes of all earlier splits
 * @param inFile for its first split, the only one that can continue a file
 * @param broken whether the continued file has failed, which voids the split
 * @param groups rows of that file which only the driver could finish, and which come first
 * @param rowsLeft how many more rows the limit allows
 * @param checksum what the partition's totals said when these sums were made
 */
public record PartitionStart(
    long content,
    String path,
    InFile inFile,
    boolean broken,
    List<Group> groups,
    long rowsLeft,
    int checksum)
    implements Serializable {
  /**
   * What a file's earlier splits add to the places that a later one gives.
   *
   * @param offset 0 unless the split counts offsets from its own start
   * @param lastId of the record that the split may continue
   * @param lastPositions how much of that record lies before the split
   */
  public record InFile(
      long offset,
      long lineFeeds,
      long characters,
      long records,
      @Nullable String lastId,
      long lastPositions)
      implements Serializable {
    public static final InFile START = new InFile(0, 0, 0, 0, null, 0);
  }
}
