package dev.kmpscan.result.collector;

/**
 * {@code -l} with {@code --archives}: the members that have a match. Each is read only that far.
 */
final class MemberList extends RowPerPart {
  MemberList() {
    super(/* byRecord= */ false, Next.MEMBER);
  }
}
