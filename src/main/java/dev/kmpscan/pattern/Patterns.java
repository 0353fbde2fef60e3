package dev.kmpscan.pattern;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.diagnostic.Warning;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32C;

/** The distinct patterns of a scan, known by their index in the order given. Text is in UTF-8. */
public final class Patterns implements Serializable {
  private static final long serialVersionUID = 1;

  static final int LONGEST = 1 << 20;
  private static final int MOST = 5_000_000;
  private static final int MOST_BYTES = 256 << 20;

  private final ByteStrings values;
  private final BitSet raw;
  private final Warning[] warnings;

  private Patterns(ByteStrings values, BitSet raw, List<Warning> warnings) {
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
   * Identifies the set, in whatever order: the XOR of each pattern's SHA-256, taken over a byte
   * that is 1 for raw bytes and 0 for text, and then the pattern. Run records hold it, so it cannot
   * change.
   */
  public String digest() {
    MessageDigest sha256;
    try {
      sha256 = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
    byte[] combined = new byte[sha256.getDigestLength()];
    for (int pattern = 0; pattern < size(); pattern++) {
      sha256.update((byte) (isRaw(pattern) ? 1 : 0));
      byte[] digest = sha256.digest(values.get(pattern));
      for (int i = 0; i < combined.length; i++) {
        combined[i] ^= digest[i];
      }
    }
    return HexFormat.of().formatHex(combined);
  }

  /** About the way that the patterns were given. */
  public List<Warning> warnings() {
    return List.of(warnings);
  }

  public ByteStrings values() {
    return values;
  }

  /** Collects patterns, drops duplicates and enforces the limits as it goes. */
  public static final class Builder {
    private final ByteStrings.Builder values = new ByteStrings.Builder();
    private final BitSet raw = new BitSet();
    private final HeapLimit heap = HeapLimit.ofThisJvm();
    private final CRC32C crc = new CRC32C();
    private final List<Warning> warnings = new ArrayList<>();

    /** Open addressing, at most half full. A slot is a hash above an index plus one, or zero. */
    private long[] slots = new long[16];

    public Builder addText(String text) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      if (bytes.length <= LONGEST && hasLoneSurrogate(text)) {
        throw new UsageException("a pattern holds half of a surrogate pair, which no text can");
      }
      return add(bytes, false);
    }

    public Builder addBytes(byte[] bytes) {
      return add(bytes, true);
    }

    public void warn(Warning warning) {
      warnings.add(warning);
    }

    public Patterns build() {
      if (values.size() == 0) {
        throw new UsageException("there are no patterns to search for");
      }
      return new Patterns(values.build(), (BitSet) raw.clone(), warnings);
    }

    private Builder add(byte[] bytes, boolean isRaw) {
      if (bytes.length == 0) {
        throw new UsageException("a pattern cannot be empty");
      }
      if (bytes.length > LONGEST) {
        throw new UsageException("a pattern is longer than 1 MiB: search for a part of it");
      }
      crc.reset();
      crc.update(bytes);
      int hash = (int) crc.getValue();
      int slot = hash & (slots.length - 1);
      for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
        int index = (int) slots[slot] - 1;
        if (hashIn(slots[slot]) == hash
            && raw.get(index) == isRaw
            && values.holdsAt(index, bytes)) {
          return this;
        }
      }
      checkRoomFor(bytes.length);
      raw.set(values.size(), isRaw);
      values.add(bytes);
      slots[slot] = (long) hash << Integer.SIZE | values.size();
      if (values.size() > slots.length / 2) {
        grow();
      }
      return this;
    }

    private void checkRoomFor(int length) {
      if (values.size() == MOST) {
        throw new UsageException("there are more than 5,000,000 patterns: split the list");
      }
      if (values.totalBytes() > MOST_BYTES - length) {
        throw new UsageException("the patterns exceed 256 MiB in all: split the list");
      }
      // Less than any tables take, and enough to stop before the list alone fills the heap.
      long least = 2L * values.totalBytes() + 40L * values.size();
      if (least > heap.roomForTables()) {
        throw heap.refusal(least);
      }
    }

    private void grow() {
      long[] old = slots;
      slots = new long[2 * old.length];
      for (long entry : old) {
        if (entry != 0) {
          int slot = hashIn(entry) & (slots.length - 1);
          while (slots[slot] != 0) {
            slot = (slot + 1) & (slots.length - 1);
          }
          slots[slot] = entry;
        }
      }
    }

    private static int hashIn(long slot) {
      return (int) (slot >>> Integer.SIZE);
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
