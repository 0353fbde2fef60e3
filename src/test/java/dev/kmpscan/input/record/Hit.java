package dev.kmpscan.input.record;

import org.jspecify.annotations.Nullable;

/** A few characters of a value, with all that is known of their place. */
public record Hit(
    long record, @Nullable String id, String field, long position, String text, Hit.InFile inFile) {
  /** Meaningless in Parquet. */
  public record InFile(long offset, long length, long lineFeeds, long characters) {}

  @Override
  public String toString() {
    return "%d %s %s %d '%s' %d+%d %d %d"
        .formatted(
            record,
            id,
            field,
            position,
            text,
            inFile.offset,
            inFile.length,
            inFile.lineFeeds,
            inFile.characters);
  }
}
