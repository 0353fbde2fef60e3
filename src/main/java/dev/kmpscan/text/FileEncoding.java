package dev.kmpscan.text;

/** How a file's content is read as text, and the length of the byte order mark that says so. */
public record FileEncoding(Encoding encoding, int markLength) {
  /** What the mark at the start of {@code head} says, or else {@code assumed}. */
  public static FileEncoding of(byte[] head, Encoding assumed) {
    return ByteOrderMark.of(head)
        .map(mark -> new FileEncoding(mark.encoding(), mark.length()))
        .orElseGet(() -> new FileEncoding(assumed, 0));
  }
}
