package dev.kmpscan.input.record.stream;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * The paths of a record's values as a tree of keys and indices, so that a string is built only for
 * a match. A path is identified by the number of its last node. A node is reused once the parser
 * has left it, unless {@link #hold} has kept it.
 */
final class JsonPaths {
  static final int ROOT = 0;

  private static final long NO_INDEX = -1;
  private static final int NODE_BYTES = 3 * Integer.BYTES + Long.BYTES;

  /** The key of node n is {@code keys[keyEnds[n - 1], keyEnds[n])}. */
  private final TextBuffer keys;

  private int[] keyEnds = new int[16];
  private int[] parents = new int[16];
  private long[] indices = new long[16];

  /** The total bytes of the keys from the root to the node. */
  private int[] keyBytes = new int[16];

  private int size = 1;
  private int held = 1;

  JsonPaths(int step) {
    keys = new TextBuffer(step);
  }

  void clear() {
    size = 1;
    held = 1;
  }

  /** Keeps every path so far until {@link #clear}, and gives the bytes of memory that they take. */
  int hold() {
    held = size;
    return keyEnds[size - 1] + size * NODE_BYTES;
  }

  boolean isHeld(int path) {
    return path < held;
  }

  int parent(int path) {
    return parents[path];
  }

  int element(int parent, long index) {
    beginKey(parent);
    return add(parent, index);
  }

  /** The buffer to append a key to, before {@link #member}. */
  TextBuffer beginKey(int parent) {
    size = Math.max(held, parent + 1);
    keys.size = keyEnds[size - 1];
    return keys;
  }

  /** The total bytes of the keys from the root down to the one that is being appended. */
  int keyBytes(int parent) {
    return keyBytes[parent] + keys.size - keyEnds[size - 1];
  }

  int member(int parent) {
    return add(parent, NO_INDEX);
  }

  String name(int path) {
    Deque<String> steps = new ArrayDeque<>();
    for (int node = path; node != ROOT; node = parents[node]) {
      String dot = parents[node] == ROOT ? "" : ".";
      steps.push(
          indices[node] == NO_INDEX
              ? dot + keys.string(keyEnds[node - 1], keyEnds[node])
              : "[" + indices[node] + "]");
    }
    return String.join("", steps);
  }

  private int add(int parent, long index) {
    if (size == parents.length) {
      keyEnds = Arrays.copyOf(keyEnds, 2 * size);
      parents = Arrays.copyOf(parents, 2 * size);
      indices = Arrays.copyOf(indices, 2 * size);
      keyBytes = Arrays.copyOf(keyBytes, 2 * size);
    }
    keyBytes[size] = keyBytes(parent);
    keyEnds[size] = keys.size;
    parents[size] = parent;
    indices[size] = index;
    return size++;
  }
}
