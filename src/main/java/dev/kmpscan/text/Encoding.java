package dev.kmpscan.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** A stateless character encoding that can decode at any character, and never fails. */
public abstract class Encoding {
  /** Stands for bytes that are no character. They count as one, and match nothing. */
  public static final int INVALID = Character.MAX_CODE_POINT + 1;

  /** No supported encoding takes more bytes for a character. */
  public static final int LONGEST_CHARACTER = 4;

  private static final Map<Charset, Encoding> KNOWN = new ConcurrentHashMap<>();

  private final Charset charset;

  Encoding(Charset charset) {
    this.charset = charset;
  }

  public static Encoding utf8() {
    return of(StandardCharsets.UTF_8);
  }

  /**
   * The encoding that the JVM knows by this name.
   *
   * @throws IllegalArgumentException if there is none, or it cannot be searched
   */
  public static Encoding named(String name) {
    Charset charset;
    try {
      charset = Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "unknown encoding '" + name + "': try UTF-16LE, windows-1252, Shift_JIS or the like", e);
    }
    return of(charset);
  }

  private static Encoding of(Charset charset) {
    return KNOWN.computeIfAbsent(charset, Encoding::create);
  }

  private static Encoding create(Charset charset) {
    // Without a byte order in the name, little-endian is what files in the wild use.
    return switch (charset.name()) {
      case "UTF-8" -> new Utf8();
      case "UTF-16", "UTF-16LE" -> new Utf16Or32(2, false);
      case "UTF-16BE" -> new Utf16Or32(2, true);
      case "UTF-32", "UTF-32LE" -> new Utf16Or32(4, false);
      case "UTF-32BE" -> new Utf16Or32(4, true);
      default -> new CodePage(charset);
    };
  }

  public final String name() {
    return charset.name();
  }

  public final boolean isUtf8() {
    return this instanceof Utf8;
  }

  /** The bytes of {@code text}, if this encoding has all of its characters. */
  public final Optional<byte[]> encode(String text) {
    byte[] bytes = text.getBytes(charset);
    return new String(bytes, charset).equals(text) ? Optional.of(bytes) : Optional.empty();
  }

  /** The whole of some bytes, with U+FFFD for what is invalid. */
  public final String decode(byte[] bytes) {
    return new String(bytes, charset);
  }

  /**
   * The character at {@code at}, for {@link #codePointOf} and {@link #lengthOf}. It is at least one
   * byte long and does not pass {@code limit}.
   */
  public abstract int decode(byte[] bytes, int at, int limit);

  /** Characters start at multiples of this many bytes. */
  public int unit() {
    return 1;
  }

  /** Whether a character that starts with a byte below 0x80 is that ASCII character. */
  public abstract boolean extendsAscii();

  /** Whether the few bytes around a position tell if a character starts there. */
  public boolean synchronisesItself() {
    return true;
  }

  /** Whether a text occurs exactly where its encoded bytes do, at a multiple of {@link #unit}. */
  public boolean canBeSearchedAsBytes() {
    return true;
  }

  /**
   * Whether this byte is never part of a longer character. In an encoding that does not synchronise
   * itself, a character is known to start after such a byte.
   */
  public static boolean isAlwaysAlone(byte value) {
    return value >= 0 && value < '0';
  }

  /** Writes a character in UTF-8, and says where the next one goes. */
  public static int putUtf8(int codePoint, byte[] into, int at) {
    if (codePoint < 0x80) {
      into[at] = (byte) codePoint;
      return at + 1;
    }
    int trailing = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
    into[at] = (byte) (0xff80 >> trailing | codePoint >> (6 * trailing));
    for (int i = 1; i <= trailing; i++) {
      into[at + i] = (byte) (0x80 | (codePoint >> (6 * (trailing - i)) & 0x3f));
    }
    return at + 1 + trailing;
  }

  public static int codePointOf(int decoded) {
    return decoded >>> 3;
  }

  public static int lengthOf(int decoded) {
    return decoded & 7;
  }

  static int decoded(int codePoint, int length) {
    return codePoint << 3 | length;
  }
}
