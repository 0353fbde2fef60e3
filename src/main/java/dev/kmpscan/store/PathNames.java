package dev.kmpscan.store;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Works on paths as strings that are qualified and never percent-encoded. Local names are bytes,
 * which the JVM would decode by the locale. Here they are always decoded as UTF-8, and an invalid
 * byte becomes the lone surrogate U+DC00 plus its value, so that every name can be opened again.
 */
public final class PathNames {
  static final String LOCAL = "file:";

  private static final Pattern QUALIFIED =
      Pattern.compile("([A-Za-z][A-Za-z0-9+.-]*):(?://([^/]*)|(?=/))(.*)", Pattern.DOTALL);

  private static final int ESCAPED_BYTE = 0xdc00;

  private PathNames() {}

  public static boolean isLocal(String path) {
    return path.startsWith(LOCAL);
  }

  public static boolean hasScheme(String path) {
    return QUALIFIED.matcher(path).matches();
  }

  /** Hadoop's own parser would take the colon in {@code t16:00} for the end of a scheme. */
  public static org.apache.hadoop.fs.Path toHadoop(String path) {
    Matcher parts = QUALIFIED.matcher(path);
    if (!parts.matches()) {
      return new org.apache.hadoop.fs.Path(null, null, path);
    }
    String rest = parts.group(3).isEmpty() ? "/" : parts.group(3);
    return new org.apache.hadoop.fs.Path(parts.group(1), parts.group(2), rest);
  }

  /** The part of a path after its scheme and authority. */
  public static String withoutScheme(String path) {
    Matcher parts = QUALIFIED.matcher(path);
    return parts.matches() ? parts.group(3) : path;
  }

  public static String child(String directory, String name) {
    return directory.endsWith("/") ? directory + name : directory + "/" + name;
  }

  public static String name(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** Orders paths by their UTF-8 bytes. */
  public static int compare(String left, String right) {
    int shared = Math.min(left.length(), right.length());
    for (int i = 0; i < shared; i++) {
      char a = left.charAt(i);
      char b = right.charAt(i);
      if (a != b) {
        return Math.max(a, b) < Character.MIN_SURROGATE
            ? a - b
            : Arrays.compareUnsigned(bytes(left), bytes(right));
      }
    }
    return left.length() - right.length();
  }

  static Path toLocal(String path) {
    String absolute = path.substring(LOCAL.length());
    if (isAscii(absolute)) {
      return Path.of(absolute);
    }
    // A URI is the one way to hand the JVM a name's exact bytes.
    StringBuilder uri = new StringBuilder("file://");
    for (byte value : bytes(absolute)) {
      uri.append(value == '/' ? "/" : "%" + HexFormat.of().toHexDigits(value));
    }
    return Path.of(URI.create(uri.toString()));
  }

  static String fromLocal(Path absolute) {
    String plain = absolute.toString();
    if (isAscii(plain)) {
      return LOCAL + plain;
    }
    String raw = absolute.toUri().getRawPath().replaceFirst("/$", "");
    ByteBuffer bytes = ByteBuffer.allocate(raw.length());
    for (int i = 0; i < raw.length(); i += raw.charAt(i) == '%' ? 3 : 1) {
      char next = raw.charAt(i);
      bytes.put((byte) (next == '%' ? HexFormat.fromHexDigits(raw, i + 1, i + 3) : next));
    }
    bytes.flip();
    CharBuffer chars = CharBuffer.allocate(raw.length());
    CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    while (utf8.reset().decode(bytes, chars, true).isError()) {
      chars.put((char) (ESCAPED_BYTE + (bytes.get() & 0xff)));
    }
    return LOCAL + chars.flip();
  }

  private static byte[] bytes(String path) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int codePoint : path.codePoints().toArray()) {
      if ((codePoint & ~0xff) == ESCAPED_BYTE) {
        bytes.write(codePoint);
      } else {
        bytes.writeBytes(Character.toString(codePoint).getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }
}
