package dev.kmpscan.together;

import java.util.List;

/** A file as it is on disk, and what the model is told that it holds. */
record StoredFile(String name, byte[] bytes, List<Content> contents) {
  /**
   * The decompressed bytes of a file or a member. For Parquet they are its rows as JSON Lines.
   *
   * @param member empty outside archives
   */
  record Content(String member, byte[] bytes) {}

  boolean isArchive() {
    return !contents.get(0).member().isEmpty();
  }
}
