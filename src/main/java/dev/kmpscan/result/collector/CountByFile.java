package dev.kmpscan.result.collector;

/** {@code -c}: the number of matches in each file that has any. */
final class CountByFile extends RowPerFile {
  CountByFile() {
    super(/* stopsAtFirst= */ false);
  }
}
