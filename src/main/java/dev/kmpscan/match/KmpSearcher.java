package dev.kmpscan.match;

import dev.kmpscan.match.filter.FilterSelector;

/**
 * Knuth-Morris-Pratt. Invariant: {@code text[known - matched, known)} equals {@code key[0,
 * matched)}, and no undecided start lies before {@code known - matched}. {@code known} only grows,
 * and {@code matched} falls no more than it has risen, which bounds the work by twice the text.
 */
final class KmpSearcher extends Searcher {
  /**
   * The cost per byte is the loop's best case, in which its branches are predicted well. A
   * candidate costs a mispredicted branch.
   */
  static final FilterSelector.Costs COSTS = new FilterSelector.Costs("KMP alone", 2.0, 60);

  private final byte[] key;
  private final int[] borders;
  private int known;
  private int matched;

  KmpSearcher(byte[] key, int[] borders, FilterSelector selector) {
    super(selector);
    this.key = key;
    this.borders = borders;
  }

  @Override
  int shortest() {
    return key.length;
  }

  @Override
  void begin(int from, int to, int limit) {
    known = from;
    matched = 0;
  }

  @Override
  int decide(byte[] text, int[] starts, int count) {
    byte[] key = this.key;
    int afterMatch = borders[key.length - 1];
    int[] found = hits.reserve(count);
    int before = hits.size();
    int size = before;
    int at = known;
    int length = matched;
    for (int i = 0; i < count; i++) {
      int start = starts[i];
      at = Math.max(at, start);
      length = fallBack(length, at - start);
      // The bytes already seen may have ruled this start out, and slid the key past it.
      while (at - length == start && text[at] == key[length]) {
        at++;
        if (++length == key.length) {
          found[size++] = start;
          length = afterMatch;
        }
      }
    }
    hits.resize(size);
    known = at;
    matched = length;
    return size - before;
  }

  @Override
  void decideAll(byte[] text, int from, int to) {
    known = Math.max(known, from);
    byte[] key = this.key;
    int[] borders = this.borders;
    int end = to + key.length - 1;
    int afterMatch = borders[key.length - 1];
    int[] starts = hits.reserve(to - from);
    int count = hits.size();
    int length = fallBack(matched, known - from);
    for (int i = known; i < end; i++) {
      byte next = text[i];
      if (next != key[length]) {
        while (length > 0) {
          length = borders[length - 1];
          if (next == key[length]) {
            length++;
            break;
          }
        }
      } else if (++length == key.length) {
        starts[count++] = i + 1 - length;
        length = afterMatch;
      }
    }
    hits.resize(count);
    known = end;
    matched = length;
  }

  int matched() {
    return matched;
  }

  /** The longest of a matched prefix and its borders that is no longer than {@code most}. */
  private int fallBack(int prefix, int most) {
    int length = most == 0 ? 0 : prefix;
    while (length > most) {
      length = borders[length - 1];
    }
    return length;
  }
}
