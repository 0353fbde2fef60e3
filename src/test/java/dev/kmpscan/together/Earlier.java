package dev.kmpscan.together;

import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** What the run that {@code --since} names has seen. */
record Earlier(List<StoredFile> files, Set<String> patterns, boolean followsRenames) {
  static final Earlier NOTHING = new Earlier(List.of(), Set.of(), false);

  /** The old files that this one is, or continues. */
  List<StoredFile> startsOf(StoredFile file) {
    return files.stream().filter(old -> old == file || isStartOf(old, file)).toList();
  }

  /** Whether files begin so alike that the manual does not settle which of them is which. */
  boolean isAmbiguous(List<StoredFile> now) {
    List<StoredFile> claimed = now.stream().flatMap(file -> startsOf(file).stream()).toList();
    return claimed.stream().distinct().count() < claimed.size()
        || now.stream().anyMatch(file -> startsOf(file).size() > 1);
  }

  private boolean isStartOf(StoredFile old, StoredFile file) {
    if (old.isArchive() || old.bytes().length == 0) {
      return false;
    }
    if (!followsRenames) {
      return old.name().equals(file.name())
          && old.bytes().length < file.bytes().length
          && begins(file.bytes(), old.bytes());
    }
    return begins(file.bytes(), old.bytes())
        || (!file.isArchive() && begins(file.contents().get(0).bytes(), old.bytes()));
  }

  private static boolean begins(byte[] bytes, byte[] start) {
    return start.length <= bytes.length
        && Arrays.equals(start, 0, start.length, bytes, 0, start.length);
  }
}
