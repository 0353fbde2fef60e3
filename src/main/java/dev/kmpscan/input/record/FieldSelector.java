package dev.kmpscan.input.record;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the options say of the value at one path, and the way to the paths below it: a state in a
 * trie of the paths that were asked for. Paths are compared as they are written, without indices.
 * So {@code a.b} is also the key "a.b", and a path selects all that lies below it.
 */
public final class FieldSelector {
  private static final byte[] ELEMENT = {'[', ']'};

  /** A path that was asked for, and what records had there. */
  private static final class Wanted {
    final String path;
    final byte[] bytes;
    final boolean isId;
    boolean found;
    boolean foundText;

    Wanted(String path, boolean isId) {
      this.path = path;
      this.bytes = path.getBytes(StandardCharsets.UTF_8);
      this.isId = isId;
    }
  }

  /** The paths that start with the {@link #length} bytes so far. */
  private final List<Wanted> candidates;

  private final int length;

  /** The fields that the path so far lies below. */
  private final List<Wanted> above;

  private final boolean selectsAll;
  private final boolean selects;
  private final boolean isId;

  /** Whether all the paths below are treated as this one is. */
  private final boolean settled;

  /** By the next byte of the path, each made when it is first needed. */
  private final @Nullable FieldSelector[] next;

  private boolean noted;
  private boolean notedText;

  private FieldSelector(List<Wanted> candidates, int length, List<Wanted> above, boolean all) {
    this.candidates = candidates;
    this.length = length;
    this.above = above;
    selectsAll = all;
    selects = all || !above.isEmpty() || here().stream().anyMatch(wanted -> !wanted.isId);
    isId = here().stream().anyMatch(wanted -> wanted.isId);
    settled = candidates.isEmpty();
    next = new FieldSelector[settled ? 0 : 1 << Byte.SIZE];
  }

  /** The selector of a whole record. It and those below it are for one thread. */
  public static FieldSelector of(RecordOptions options) {
    List<Wanted> wanted = new ArrayList<>();
    options.fields().forEach(path -> wanted.add(new Wanted(path, false)));
    if (options.idField() != null) {
      wanted.add(new Wanted(options.idField(), true));
    }
    return new FieldSelector(wanted, 0, List.of(), options.fields().isEmpty());
  }

  /** The selector of a member of this object, whose key is {@code key[from, to)}. */
  public FieldSelector member(byte[] key, int from, int to) {
    return (length == 0 ? this : after((byte) '.')).after(key, from, to);
  }

  public FieldSelector member(String key) {
    byte[] bytes = key.getBytes(StandardCharsets.UTF_8);
    return member(bytes, 0, bytes.length);
  }

  /** The selector of the elements of this array. */
  public FieldSelector element() {
    return after(ELEMENT, 0, ELEMENT.length);
  }

  /** Whether a string here is searched. */
  public boolean selects() {
    return selects;
  }

  /** Whether that is because a path was given, and not by default. */
  public boolean isNamed() {
    return selects && !selectsAll;
  }

  public boolean isId() {
    return isId;
  }

  /** Whether the id's path starts with the path so far. */
  public boolean leadsToId() {
    return candidates.stream().anyMatch(wanted -> wanted.isId);
  }

  /** Whether nothing here or below is wanted. */
  public boolean ignoresAll() {
    return settled && !selects;
  }

  /** Notes that a record has a value here. */
  public void note(boolean isText) {
    if (isText ? !notedText : !noted) {
      noted = true;
      notedText = isText;
      for (List<Wanted> paths : List.of(here(), above)) {
        for (Wanted wanted : paths) {
          wanted.found = true;
          wanted.foundText |= isText && !wanted.isId;
        }
      }
    }
  }

  /** For a whole record's selector: what has been noted, in this many records. */
  public Observations observations(long records) {
    return new Observations(
        records > 0, paths(wanted -> wanted.found), paths(wanted -> wanted.foundText), false);
  }

  private Set<String> paths(Predicate<Wanted> test) {
    return candidates.stream()
        .filter(test)
        .map(wanted -> wanted.path)
        .collect(Collectors.toUnmodifiableSet());
  }

  private List<Wanted> here() {
    return candidates.stream().filter(wanted -> wanted.bytes.length == length).toList();
  }

  private FieldSelector after(byte[] bytes, int from, int to) {
    FieldSelector state = this;
    for (int i = from; i < to && !state.settled; i++) {
      state = state.after(bytes[i]);
    }
    return state;
  }

  private FieldSelector after(byte value) {
    if (settled) {
      return this;
    }
    FieldSelector known = next[value & 0xff];
    if (known == null) {
      known = build(value);
      next[value & 0xff] = known;
    }
    return known;
  }

  private FieldSelector build(byte value) {
    List<Wanted> left =
        candidates.stream()
            .filter(wanted -> wanted.bytes.length > length && wanted.bytes[length] == value)
            .toList();
    List<Wanted> nowAbove = new ArrayList<>(above);
    if (value == '.' || value == '[') {
      here().stream().filter(wanted -> !wanted.isId).forEach(nowAbove::add);
    }
    return new FieldSelector(left, length + 1, nowAbove, selectsAll);
  }
}
