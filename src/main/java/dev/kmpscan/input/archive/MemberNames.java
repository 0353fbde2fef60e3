package dev.kmpscan.input.archive;

import dev.kmpscan.text.EncodingDetector;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * Decodes the stored names of members. A name is only displayed: no file is opened or created under
 * it.
 */
public final class MemberNames {
  static final String SEPARATOR = "!/";

  private static final Charset CP437 = Charset.forName("IBM437");

  private MemberNames() {}

  /**
   * Decodes UTF-8, and escapes each invalid byte as in {@code caf\xe9}, so that different names
   * stay different.
   */
  public static String escaping(byte[] name) {
    String lenient = new String(name, StandardCharsets.UTF_8);
    if (lenient.indexOf('\ufffd') < 0) {
      return lenient;
    }
    ByteBuffer bytes = ByteBuffer.wrap(name);
    CharBuffer text = CharBuffer.allocate(4 * name.length);
    CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    while (utf8.reset().decode(bytes, text, true).isError()) {
      text.put("\\x" + HexFormat.of().toHexDigits(bytes.get()));
    }
    return text.flip().toString();
  }

  /** Zip's own code page is CP437, but writers on Unix store UTF-8 without saying so. */
  public static String ofZip(byte[] name, boolean saysUtf8) {
    return saysUtf8 || EncodingDetector.isUtf8(name, false)
        ? escaping(name)
        : new String(name, CP437);
  }
}
