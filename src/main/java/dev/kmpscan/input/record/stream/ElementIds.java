package dev.kmpscan.input.record.stream;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The ids of the array elements in one JSON record, for an {@code --id-field} that goes through
 * {@code []}. An id may follow the values that it applies to, so it is known only once its element
 * has ended. Elements are numbered from 1 in the order in which they start.
 */
final class ElementIds {
  /** About what a map entry, its key and an empty string take. */
  private static final int ENTRY_BYTES = 96;

  /** The id of the open element, which the parser fills in. */
  final RecordId current;

  private final JsonPaths paths;

  /** The ids of the elements that have held values, by the element's path. */
  private Map<Integer, String> held = new HashMap<>();

  private int memory;
  private long started;
  private boolean isOpen;
  private int path;

  /** The last element that had a value to search, and its id once it has ended. */
  private long searched;

  private long ended;
  private @Nullable String endedId;

  ElementIds(ContentCursor in, JsonPaths paths) {
    this.current = new RecordId(in);
    this.paths = paths;
  }

  /** Starts on a new record. */
  void clear() {
    if (started > 0) {
      held = new HashMap<>();
      memory = 0;
      started = 0;
      isOpen = false;
      searched = 0;
      ended = 0;
    }
  }

  void startElement(int elementPath) {
    started++;
    isOpen = true;
    path = elementPath;
    current.reset(false);
  }

  /** Notes that the parser has stopped at a value to search. */
  void noteValue() {
    if (isOpen) {
      searched = started;
    }
  }

  /** Ends the open element, if there is one. */
  void endElement() {
    if (isOpen && searched == started) {
      ended = started;
      endedId = current.get();
      if (endedId != null && paths.isHeld(path)) {
        held.put(path, endedId);
        memory += ENTRY_BYTES + Character.BYTES * endedId.length();
      }
    }
    isOpen = false;
  }

  /** The number of the open element, or 0 if there is none. */
  long open() {
    return isOpen ? started : 0;
  }

  /** The number of the last element that had a value to search and has ended. */
  long lastEnded() {
    return ended;
  }

  @Nullable String lastEndedId() {
    return endedId;
  }

  /** The id of the element that a held value lies in, or null. */
  @Nullable String around(int valuePath) {
    String id = null;
    for (int node = valuePath;
        id == null && !held.isEmpty() && node != JsonPaths.ROOT;
        node = paths.parent(node)) {
      id = held.get(node);
    }
    return id;
  }

  int memory() {
    return memory;
  }
}
