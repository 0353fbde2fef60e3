package dev.kmpscan.rdd;

import dev.kmpscan.result.Generator;
import java.io.Serializable;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What must be known of some text to search what follows it: its length in code points, and its
 * last few chars. A surrogate pair counts once, even if its halves came apart.
 */
public final class TextTail implements Serializable {
  private static final long serialVersionUID = 1;

  private final int overlap;

  /**
   * The number of chars to keep. It is at least one, to detect a surrogate pair that is split
   * between two strings.
   */
  private final int keep;

  /** At least the last {@code keep} chars, or all of them. */
  private final StringBuilder tail = new StringBuilder();

  private long codePoints;
  private char first;
  private boolean hasElements;

  public TextTail(int overlap) {
    this.overlap = overlap;
    this.keep = Math.max(1, overlap);
  }

  /** The elements with a separator between them. Each passes through this tail on its way. */
  public Iterator<String> join(Iterator<String> elements, String separator) {
    return Generator.iterator(() -> elements.hasNext() ? pass(elements.next(), separator) : null);
  }

  private String pass(@Nullable String element, String separator) {
    Objects.requireNonNull(element, "the RDD holds a null");
    String text = hasElements ? separator + element : element;
    append(text);
    return text;
  }

  /** Adds the text that follows, after a separator if both have elements. */
  public void append(TextTail next, String separator) {
    if (next.hasElements) {
      append(hasElements ? separator : "");
      add(next.first, next.codePoints, next.tail);
    }
  }

  public boolean hasElements() {
    return hasElements;
  }

  public long codePoints() {
    return codePoints;
  }

  /**
   * Returns the last {@code overlap} chars. If the overlap is 0, a final high surrogate is still
   * returned, because its pair may follow.
   */
  public String tail() {
    String last = tail.substring(Math.max(0, tail.length() - keep));
    return overlap > 0 || (!last.isEmpty() && Character.isHighSurrogate(last.charAt(0)))
        ? last
        : "";
  }

  private void append(String text) {
    hasElements = true;
    if (!text.isEmpty()) {
      String end = text.substring(Math.max(0, text.length() - keep));
      add(text.charAt(0), text.codePointCount(0, text.length()), end);
    }
  }

  private void add(char start, long length, CharSequence end) {
    if (tail.isEmpty()) {
      first = start;
    } else if (Character.isSurrogatePair(tail.charAt(tail.length() - 1), start)) {
      codePoints--;
    }
    codePoints += length;
    tail.append(end);
    if (tail.length() > 2 * keep) {
      tail.delete(0, tail.length() - keep);
    }
  }
}
