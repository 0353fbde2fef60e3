package dev.kmpscan.input.record.stream;

import dev.kmpscan.input.record.FieldSelector;
import dev.kmpscan.input.record.Observations;
import dev.kmpscan.input.record.RecordOptions;
import dev.kmpscan.options.RecordFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks one JSON value, without recursion, and stops at each string that is to be searched. */
final class JsonParser implements RecordParser {
  static final int DEEPEST = 1000;

  /** The limit on the total bytes of the keys that lead to one value. */
  static final int LONGEST_PATH = 64 << 10;

  /** An open object or array. */
  private static final class Container {
    char closer;
    long members;
    int path;

    /** For an object, its own selector. For an array, that of its elements. */
    FieldSelector selector;

    Container(FieldSelector selector) {
      this.selector = selector;
    }
  }

  private final ContentCursor in;
  private final boolean spansLines;
  private final FieldSelector root;
  private final JsonString strings;
  private final JsonLiteral literals;
  private final JsonPaths paths;
  private final RecordId recordId;
  private final ElementIds elementIds;
  private final TextBuffer unwanted;

  /** The first {@link #depth} are open, and the others wait to be reused. */
  private final List<Container> containers = new ArrayList<>();

  private int depth;

  /** The depth of the open array whose elements have ids of their own, or 0 if none is open. */
  private int idDepth;

  private boolean atStart;

  /** The selector of the current value. The next three fields describe that value too. */
  private FieldSelector selector;

  private int path;
  private boolean inString;
  private boolean anchored;

  JsonParser(RecordSplit split, RecordOptions options, ContentCursor in) {
    this.in = in;
    spansLines = options.format() == RecordFormat.JSON;
    root = FieldSelector.of(options);
    selector = root;
    strings = new JsonString(in);
    literals = new JsonLiteral(in);
    paths = new JsonPaths(split.sizes().step());
    recordId = new RecordId(in);
    elementIds = new ElementIds(in, paths);
    unwanted = new TextBuffer(split.sizes().step());
  }

  @Override
  public void begin() {
    depth = 0;
    atStart = true;
    inString = false;
    selector = root;
    path = JsonPaths.ROOT;
    paths.clear();
    recordId.reset(false);
    idDepth = 0;
    elementIds.clear();
  }

  @Override
  public boolean nextValue() throws IOException {
    while (reachValue()) {
      enterValue();
      if (inString && selector.selects()) {
        anchored = false;
        elementIds.noteValue();
        return true;
      }
    }
    return false;
  }

  /**
   * Moves to the next element of an array at the selected path, or to any other value there but
   * null. Another parser must then pass that value. False at the end of the document.
   */
  boolean nextRecord() throws IOException {
    while (reachValue()) {
      int first = skipBlanks();
      boolean isElement = depth > 0 && containers.get(depth - 1).selector.isNamed();
      if (isElement || (selector.isNamed() && first != '[' && first != 'n')) {
        selector.note(false);
        return true;
      }
      enterValue();
    }
    return false;
  }

  @Override
  public boolean decode(TextBuffer text, OffsetMap map) throws IOException {
    if (!anchored) {
      anchored = true;
      strings.anchorStart(text, map);
    }
    decodeString(text, map);
    return !inString;
  }

  @Override
  public int field() {
    return path;
  }

  @Override
  public int holdFields() {
    return paths.hold() + elementIds.memory();
  }

  @Override
  public String fieldName(int field) {
    return paths.name(field);
  }

  @Override
  public @Nullable String id() {
    return recordId.get();
  }

  @Override
  public @Nullable String id(int field) {
    String ofElement = elementIds.around(field);
    return ofElement != null ? ofElement : id();
  }

  @Override
  public long element() {
    return elementIds.open();
  }

  @Override
  public @Nullable String readIdOf(long element) throws IOException {
    for (boolean more = true; more && elementIds.lastEnded() < element; ) {
      more = nextValue();
    }
    return elementIds.lastEndedId();
  }

  @Override
  public Observations observations(long records) {
    return root.observations(records);
  }

  /** Passes white space and gives the next character. In JSON Lines, it stops at a line feed. */
  int skipBlanks() throws IOException {
    int next = in.peek();
    while (next <= ' '
        && (next == ' ' || next == '\t' || next == '\r' || (next == '\n' && spansLines))) {
      in.advanceBlank(next);
      next = in.peek();
    }
    return next;
  }

  /**
   * Like {@link #skipBlanks}, but also passes the byte order marks that concatenated files have
   * between records.
   */
  int skipBlanksAndMarks() throws IOException {
    while (skipBlanks() == ContentCursor.BYTE_ORDER_MARK) {
      in.advance();
    }
    return in.peek();
  }

  /**
   * Passes white space and then {@code character}. If that is missing, the fault calls it {@code
   * expected}.
   */
  void expect(char character, String expected) throws IOException {
    if (skipBlanks() != character) {
      throw in.unexpected("JSON", expected);
    }
    in.advanceAscii(1);
  }

  /** Passes what is left of a value, and moves to where the next one starts, if there is one. */
  private boolean reachValue() throws IOException {
    while (inString) {
      decodeString(unwanted.clear(), null);
    }
    boolean isFirst = atStart;
    atStart = false;
    return isFirst || nextMember();
  }

  private void decodeString(TextBuffer text, @Nullable OffsetMap map) throws IOException {
    int from = text.size;
    inString = !strings.decode(text, map);
    if (selector.isId()) {
      openId().append(text.bytes, from, text.size - from);
    }
  }

  /** The id that a value at the id's path is written to. */
  private RecordId openId() {
    return idDepth > 0 ? elementIds.current : recordId;
  }

  /** Passes the start of a string, an object or an array, or the whole of a literal. */
  private void enterValue() throws IOException {
    int first = skipBlanks();
    boolean isContainer = first == '{' || first == '[';
    inString = first == '"';
    selector.note(inString);
    if (selector.isId()) {
      openId().reset(!isContainer && first != 'n');
    }
    if (inString) {
      in.advanceAscii(1);
    } else if (isContainer) {
      open(first == '[');
    } else {
      literals.pass(selector.isId() ? openId() : null);
    }
  }

  private void open(boolean isArray) throws MalformedRecord {
    if (depth == containers.size()) {
      if (depth == DEEPEST) {
        throw in.malformed("JSON is nested deeper than the limit of " + DEEPEST + " levels");
      }
      containers.add(new Container(selector));
    }
    Container container = containers.get(depth++);
    container.closer = isArray ? ']' : '}';
    container.members = 0;
    container.path = path;
    container.selector = isArray ? selector.element() : selector;
    if (isArray && container.selector.holdsId()) {
      idDepth = depth;
    }
    in.advanceAscii(1);
  }

  /**
   * Closes the containers that end here, and moves to the value of the next member. False at the
   * end of the record.
   */
  private boolean nextMember() throws IOException {
    for (; depth > 0; depth--) {
      Container container = containers.get(depth - 1);
      boolean closes = skipBlanks() == container.closer;
      if (depth == idDepth) {
        elementIds.endElement();
        idDepth = closes ? 0 : depth;
      }
      if (!closes) {
        enterMember(container);
        return true;
      }
      in.advanceAscii(1);
    }
    return false;
  }

  private void enterMember(Container container) throws IOException {
    boolean isArray = container.closer == ']';
    if (container.members > 0) {
      expect(',', isArray ? "',' or ']'" : "',' or '}'");
    }
    selector = container.selector;
    if (!isArray) {
      readKey(container.path);
    } else if (!selector.ignoresAll()) {
      path = paths.element(container.path, container.members);
      if (depth == idDepth) {
        elementIds.startElement(path);
      }
    }
    container.members++;
  }

  private void readKey(int parent) throws IOException {
    expect('"', "a key in double quotes");
    if (selector.ignoresAll()) {
      for (boolean whole = false; !whole; ) {
        whole = strings.decode(unwanted.clear(), null);
      }
    } else {
      TextBuffer key = paths.beginKey(parent);
      int start = key.size;
      for (boolean whole = false; !whole; ) {
        whole = strings.decode(key, null);
        if (paths.keyBytes(parent) > LONGEST_PATH) {
          throw in.malformed(
              "the keys of a value are longer than the limit of " + (LONGEST_PATH >> 10) + " KiB");
        }
      }
      path = paths.member(parent);
      selector = selector.member(key.bytes, start, key.size);
    }
    expect(':', "':'");
  }
}
