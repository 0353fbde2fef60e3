package dev.kmpscan.pattern;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.diagnostic.Warning;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/**
 * The distinct patterns of a scan. A pattern's id is its index in the order given. Text is stored
 * in UTF-8.
 */
public final class Patterns implements Serializable {
  private static final long serialVersionUID = 1;

  static final int LONGEST = 1 << 20;
  static final String TOO_LONG = "a pattern is longer than 1 MiB: search for a part of it";
  private static final int MOST = 5_000_000;
  private static final int MOST_BYTES = 256 << 20;

  private final ByteStrings values;
  private final BitSet raw;
  private final Labels labels;
  private final @Nullable NgramPlaces places;
  private final Warning[] warnings;
  private transient @Nullable String digest;

  private Patterns(
      ByteStrings values,
      BitSet raw,
      Labels labels,
      @Nullable NgramPlaces places,
      List<Warning> warnings) {
    this.places = places;
    this.labels = labels;
    this.warnings = warnings.toArray(new Warning[0]);
    this.values = values;
    this.raw = raw;
  }

  public int size() {
    return values.size();
  }

  /** Whether the pattern is raw bytes, which are never re-encoded or folded. */
  public boolean isRaw(int pattern) {
    return raw.get(pattern);
  }

  /** The text as given, or raw bytes in lower-case hex. */
  public String text(int pattern) {
    byte[] bytes = values.get(pattern);
    return isRaw(pattern)
        ? HexFormat.of().formatHex(bytes)
        : new String(bytes, StandardCharsets.UTF_8);
  }

  /**
   * Identifies the set of patterns, whatever their order. It is the XOR of each pattern's SHA-256,
   * which is taken over one byte (1 for raw bytes, 0 for text) followed by the pattern. Run records
   * store it, so this definition must not change.
   */
  public String digest() {
    if (digest == null) {
      digest = computeDigest();
    }
    return digest;
  }

  private String computeDigest() {
    MessageDigest sha256 = DigestUtils.getSha256Digest();
    byte[] combined = new byte[sha256.getDigestLength()];
    for (int pattern = 0; pattern < size(); pattern++) {
      byte[] own = digestOf(pattern, sha256);
      for (int i = 0; i < combined.length; i++) {
        combined[i] ^= own[i];
      }
    }
    return HexFormat.of().formatHex(combined);
  }

  byte[] digestOf(int pattern, MessageDigest sha256) {
    sha256.update((byte) (isRaw(pattern) ? 1 : 0));
    return sha256.digest(values.get(pattern));
  }

  /** Some of the patterns, numbered anew and without their labels. */
  public Patterns only(int[] ids) {
    BitSet areRaw = new BitSet();
    IntStream.range(0, ids.length).forEach(i -> areRaw.set(i, isRaw(ids[i])));
    return new Patterns(values.only(ids), areRaw, new Labels.Builder().build(0), null, List.of());
  }

  /** The warnings that arose while the patterns were read. */
  public List<Warning> warnings() {
    return List.of(warnings);
  }

  public ByteStrings values() {
    return values;
  }

  /** The text patterns in UTF-8, with the n-grams that overlap joined into one text again. */
  public Stream<byte[]> joinedTexts() {
    return values.joined(pattern -> !isRaw(pattern));
  }

  /** The labels, which are empty unless the loader was asked to keep them. */
  public Labels labels() {
    return labels;
  }

  /**
   * These exist only if the patterns were loaded {@linkplain PatternLoader#loadForScores for
   * scores}.
   */
  public NgramPlaces places() {
    return Objects.requireNonNull(places);
  }

  /** Collects patterns, drops duplicates and enforces the limits as it goes. */
  public static final class Builder {
    private final DistinctStrings values = new DistinctStrings();
    private final Labels.Builder labels = new Labels.Builder();
    private final HeapLimit heap = HeapLimit.ofThisJvm();
    private final List<Warning> warnings = new ArrayList<>();
    private final NgramPlaces.@Nullable Builder places;
    private int label = -1;

    public Builder() {
      this(null);
    }

    /** The caller fills {@code places}, if there are any. */
    Builder(NgramPlaces.@Nullable Builder places) {
      this.places = places;
    }

    /** Gives this label to the patterns that follow, and returns its id. */
    int label(String name) {
      label = labels.add(name);
      return label;
    }

    public Builder addText(String text) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      if (bytes.length <= LONGEST && hasLoneSurrogate(text)) {
        throw new UsageException("a pattern holds half of a surrogate pair, which no text can");
      }
      add(bytes, 0, bytes.length, false);
      return this;
    }

    public Builder addBytes(byte[] bytes) {
      add(bytes, 0, bytes.length, true);
      return this;
    }

    boolean isEmpty() {
      return values.size() == 0;
    }

    public void warn(Warning warning) {
      warnings.add(warning);
    }

    public Patterns build() {
      if (isEmpty()) {
        throw new UsageException("there are no patterns to search for");
      }
      Labels built = labels.build(values.size());
      return new Patterns(
          values.build(),
          values.flags(),
          built,
          places == null ? null : places.build(values.size(), built),
          warnings);
    }

    /**
     * Adds {@code bytes[from, to)}, and returns its id. Parts of one array share a single copy of
     * it.
     */
    int add(byte[] bytes, int from, int to, boolean isRaw) {
      if (from == to) {
        throw new UsageException("a pattern cannot be empty");
      }
      if (to - from > LONGEST) {
        throw new UsageException(TOO_LONG);
      }
      int pattern = values.add(bytes, from, to, isRaw);
      if (label >= 0) {
        labels.attach(pattern, label);
      }
      if (values.size() > MOST) {
        throw new UsageException("there are more than 5,000,000 patterns: split the list");
      }
      if (values.totalBytes() > MOST_BYTES) {
        throw new UsageException("the patterns exceed 256 MiB in all: split the list");
      }
      // This lower bound refuses a list before the list itself fills the heap.
      long least =
          values.footprint() + labels.footprint() + (places == null ? 0 : places.footprint());
      if (least > heap.roomForTables()) {
        throw heap.refusal(least);
      }
      return pattern;
    }
  }

  static boolean hasLoneSurrogate(String text) {
    for (int at = 0, next; at < text.length(); at += Character.charCount(next)) {
      next = text.codePointAt(at);
      if (next >= Character.MIN_SURROGATE && next <= Character.MAX_SURROGATE) {
        return true;
      }
    }
    return false;
  }
}
