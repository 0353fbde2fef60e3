package dev.kmpscan.result.collector;

/** {@code -l}: the files that have a match. Each is read only up to its first. */
final class FileList extends RowPerFile {
  FileList() {
    super(/* stopsAtFirst= */ true);
  }
}
