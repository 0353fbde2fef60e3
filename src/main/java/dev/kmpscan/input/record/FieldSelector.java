package dev.kmpscan.input.record;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Says whether the value at one path is searched or is the id, and gives the selectors of the paths
 * below it. It is a state in a trie of the requested paths, which is built as records need it.
 *
 * <p>Paths are compared byte by byte as the user writes them, with {@code []} for any index. So
 * {@code a.b} also matches the single key "a.b". A path selects everything that lies below it.
 */
public final class FieldSelector {
  private static final byte[] ELEMENT = {'[', ']'};

  /** A path from {@code --field} or {@code --id-field}, and what records have had there. */
  private static final class Wanted {
    final String path;
    final byte[] bytes;
    boolean found;
    boolean foundText;

    Wanted(String path) {
      this.path = path;
      this.bytes = path.getBytes(StandardCharsets.UTF_8);
    }
  }

  /** The fields that start with the {@link #length} bytes of the path so far, sorted. */
  private final List<Wanted> candidates;

  /** The id's path, if it starts with the path so far. */
  private final @Nullable Wanted id;

  private final int length;

  /** The fields that the path so far lies below. */
  private final List<Wanted> above;

  private final boolean selectsAll;
  private final boolean selects;
  private final boolean isId;
  private final boolean holdsId;

  /** Whether no requested path goes on from here, so that all paths below share this selector. */
  private final boolean settled;

  /**
   * The next states, at the index {@code byte - lowest}. The table spans only the bytes that have
   * been met, since thousands of fields would otherwise take a KiB for each of their bytes.
   */
  private @Nullable FieldSelector[] next = new FieldSelector[0];

  private int lowest;

  /**
   * The selector of the record's member with the key "", or null if this selector is not that of a
   * whole record. The member needs its own, because its members' paths start with a dot.
   */
  private @Nullable FieldSelector ofEmptyKey;

  private boolean noted;
  private boolean notedText;

  private FieldSelector(
      List<Wanted> candidates, @Nullable Wanted id, int length, List<Wanted> above, boolean all) {
    this.candidates = candidates;
    this.id = id;
    this.length = length;
    this.above = above;
    selectsAll = all;
    selects = all || !above.isEmpty() || !here().isEmpty();
    isId = id != null && id.bytes.length == length;
    holdsId = id != null && length > 0 && length == endOfLastElement(id.bytes);
    settled = candidates.isEmpty() && id == null;
  }

  /** The selector of a whole record. It and those below it are for one thread. */
  public static FieldSelector of(RecordOptions options) {
    List<Wanted> fields =
        options.fields().stream()
            .distinct()
            .map(Wanted::new)
            .sorted((left, right) -> Arrays.compareUnsigned(left.bytes, right.bytes))
            .toList();
    Wanted id = options.idField() == null ? null : new Wanted(options.idField());
    FieldSelector record = new FieldSelector(fields, id, 0, List.of(), fields.isEmpty());
    record.ofEmptyKey = new FieldSelector(fields, id, 0, List.of(), fields.isEmpty());
    return record;
  }

  /** The selector of a member of this object, whose key is {@code key[from, to)}. */
  public FieldSelector member(byte[] key, int from, int to) {
    if (ofEmptyKey == null) {
      return after('.').after(key, from, to);
    }
    return from == to ? ofEmptyKey : after(key, from, to);
  }

  public FieldSelector member(String key) {
    byte[] bytes = key.getBytes(StandardCharsets.UTF_8);
    return member(bytes, 0, bytes.length);
  }

  /** The selector of the elements of this array. */
  public FieldSelector element() {
    return after(ELEMENT, 0, ELEMENT.length);
  }

  /** Whether this is the selector of a whole record. */
  public boolean isRecord() {
    return ofEmptyKey != null;
  }

  /** Whether a string here is searched. */
  public boolean selects() {
    return selects;
  }

  /** Whether {@code --field} names this path or one above it. */
  public boolean isNamed() {
    return selects && !selectsAll;
  }

  public boolean isId() {
    return isId;
  }

  /**
   * Whether the path so far is the id's path up to its last {@code []}. Each element here has an id
   * of its own, which applies to the matches inside that element.
   */
  public boolean holdsId() {
    return holdsId;
  }

  /** Whether the id's path starts with the path so far. */
  public boolean leadsToId() {
    return id != null;
  }

  /** Whether nothing here or below is wanted. */
  public boolean ignoresAll() {
    return settled && !selects;
  }

  /** Notes that a record has a value here, for {@link #observations}. */
  public void note(boolean isText) {
    if (isText ? !notedText : !noted) {
      noted = true;
      notedText = isText;
      for (List<Wanted> paths : List.of(here(), above)) {
        for (Wanted wanted : paths) {
          wanted.found = true;
          wanted.foundText |= isText;
        }
      }
      if (isId && id != null) {
        id.found = true;
      }
    }
  }

  /** What has been noted in this many records. Call it on the selector of the whole record. */
  public Observations observations(long records) {
    Set<String> found = paths(wanted -> wanted.found);
    if (id != null && id.found) {
      found.add(id.path);
    }
    return new Observations(records > 0, found, paths(wanted -> wanted.foundText), false);
  }

  private Set<String> paths(Predicate<Wanted> test) {
    Set<String> paths = new HashSet<>();
    candidates.stream().filter(test).forEach(wanted -> paths.add(wanted.path));
    return paths;
  }

  /** The field that is exactly the path so far, if there is one. It sorts first. */
  private List<Wanted> here() {
    return candidates.subList(0, firstFrom(0));
  }

  private FieldSelector after(byte[] bytes, int from, int to) {
    FieldSelector state = this;
    for (int i = from; i < to && !state.settled; i++) {
      state = state.after(bytes[i] & 0xff);
    }
    return state;
  }

  private FieldSelector after(int value) {
    if (settled) {
      return this;
    }
    int index = value - lowest;
    FieldSelector known = index >= 0 && index < next.length ? next[index] : null;
    return known != null ? known : remember(value, build(value));
  }

  private FieldSelector build(int value) {
    List<Wanted> nowAbove = above;
    if ((value == '.' || value == '[') && !here().isEmpty()) {
      nowAbove = new ArrayList<>(above);
      nowAbove.addAll(here());
    }
    return new FieldSelector(
        candidates.subList(firstFrom(value), firstFrom(value + 1)),
        id != null && nextByte(id) == value ? id : null,
        length + 1,
        nowAbove,
        selectsAll);
  }

  private FieldSelector remember(int value, FieldSelector state) {
    lowest = next.length == 0 ? value : lowest;
    int from = Math.min(lowest, value);
    @Nullable FieldSelector[] wider =
        new FieldSelector[Math.max(lowest + next.length, value + 1) - from];
    System.arraycopy(next, 0, wider, lowest - from, next.length);
    wider[value - from] = state;
    next = wider;
    lowest = from;
    return state;
  }

  /** The index of the first candidate whose next byte is at least {@code value}. */
  private int firstFrom(int value) {
    int low = 0;
    for (int high = candidates.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (nextByte(candidates.get(middle)) < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The byte of a path that follows the path so far, or -1 if it ends here. */
  private int nextByte(Wanted wanted) {
    return length < wanted.bytes.length ? wanted.bytes[length] & 0xff : -1;
  }

  /** The index after the last {@code []} of a path, or 0 if it has none. */
  private static int endOfLastElement(byte[] path) {
    for (int end = path.length; end >= ELEMENT.length; end--) {
      if (Arrays.equals(path, end - ELEMENT.length, end, ELEMENT, 0, ELEMENT.length)) {
        return end;
      }
    }
    return 0;
  }
}
