package dev.kmpscan.indicator;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Finds the ranges that hold an address. They are sorted by their starts, and read as a balanced
 * tree whose root is the middle one. Each node also knows the furthest end below it, so a lookup
 * takes logarithmic time for each range that it finds, however the ranges overlap.
 */
public final class AddressTable implements Serializable {
  private static final long serialVersionUID = 1;

  /** A range, and the pattern that it came from. */
  public record Entry(AddressRange range, int pattern) {}

  /** Addresses are first tested by this many leading bits, which rules out most of them. */
  private static final int COARSE_BITS = 20;

  // The three addresses of a node, as offsets in its part of the array.
  private static final int FIRST = 0;
  private static final int LAST = 2;
  private static final int FURTHEST = 4;
  private static final int NODE = 6;

  private final long[] nodes;
  private final int[] patterns;
  private final long[] coarse = new long[(1 << COARSE_BITS) / Long.SIZE];

  /** The ranges must be of one family. */
  public AddressTable(List<Entry> entries) {
    List<Entry> sorted = new ArrayList<>(entries);
    sorted.sort(Comparator.comparing(entry -> entry.range.first()));
    nodes = new long[NODE * sorted.size()];
    patterns = sorted.stream().mapToInt(Entry::pattern).toArray();
    build(sorted, 0, sorted.size());
    int marked = 0;
    for (Entry entry : sorted) {
      marked = Math.max(marked, coarseOf(entry.range.first().high()));
      for (; marked <= coarseOf(entry.range.last().high()); marked++) {
        coarse[marked / Long.SIZE] |= 1L << marked;
      }
    }
  }

  /** False only if no range has an address that starts with these 16 bits. */
  public boolean mayHoldGroup(int firstGroup) {
    int bit = firstGroup << (COARSE_BITS - Character.SIZE);
    return (char) (coarse[bit / Long.SIZE] >>> bit) != 0;
  }

  /** Gives the pattern of each range that holds the address, in no particular order. */
  public void find(long high, long low, IntConsumer found) {
    int bit = coarseOf(high);
    if ((coarse[bit / Long.SIZE] >>> bit & 1) != 0) {
      find(0, patterns.length, high, low, found);
    }
  }

  private void find(int from, int to, long high, long low, IntConsumer found) {
    int node = (from + to) >>> 1;
    if (from == to || compare(node, FURTHEST, high, low) < 0) {
      return;
    }
    find(from, node, high, low, found);
    if (compare(node, FIRST, high, low) <= 0) {
      if (compare(node, LAST, high, low) >= 0) {
        found.accept(patterns[node]);
      }
      find(node + 1, to, high, low, found);
    }
  }

  /** Fills in the nodes of a subtree, and gives its furthest end. */
  private Address build(List<Entry> sorted, int from, int to) {
    if (from == to) {
      return new Address(true, 0, 0);
    }
    int node = (from + to) >>> 1;
    AddressRange range = sorted.get(node).range;
    Address furthest =
        Collections.max(
            List.of(range.last(), build(sorted, from, node), build(sorted, node + 1, to)));
    put(node, FIRST, range.first());
    put(node, LAST, range.last());
    put(node, FURTHEST, furthest);
    return furthest;
  }

  private void put(int node, int which, Address address) {
    nodes[NODE * node + which] = address.high();
    nodes[NODE * node + which + 1] = address.low();
  }

  private int compare(int node, int which, long high, long low) {
    return Address.compare(nodes[NODE * node + which], nodes[NODE * node + which + 1], high, low);
  }

  private static int coarseOf(long high) {
    return (int) (high >>> (Long.SIZE - COARSE_BITS));
  }
}
