package dev.kmpscan.result.collector;

/** {@code --count-by record}: the number of matches in each record that has any. */
final class CountByRecord extends RowPerPart {
  CountByRecord() {
    super(/* byRecord= */ true, Next.MATCH);
  }
}
