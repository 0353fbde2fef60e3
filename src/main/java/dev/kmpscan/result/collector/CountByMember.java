package dev.kmpscan.result.collector;

/** {@code -c} with {@code --archives}: the number of matches in each member that has any. */
final class CountByMember extends RowPerPart {
  CountByMember() {
    super(/* byRecord= */ false, Next.MATCH);
  }
}
