package dev.kmpscan.check;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.bytes.Words;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;

/**
 * Looks through JSON for an escape that spells a character of a pattern. It is a pass over the
 * text, so it runs only where the head leaves that open, and only until it has found one.
 */
public final class EscapeWatch {
  private static final String LETTERS = "\"\\/bfnrt";
  private static final String MEANINGS = "\"\\/\b\f\n\r\t";
  private static final int UNICODE_ESCAPE = 6;

  private final PatternTraits patterns;
  private final Runnable onEscape;

  /** The characters of the escape that is being read. */
  private int length;

  private int codeUnit;
  private boolean found;

  EscapeWatch(PatternTraits patterns, Runnable onEscape) {
    this.patterns = patterns;
    this.onEscape = onEscape;
  }

  /** The same bytes, watched. */
  public InputStream over(InputStream json) {
    return new BulkInputStream() {
      @Override
      protected int readSome(byte[] into, int offset, int count) throws IOException {
        int read = json.read(into, offset, count);
        watch(into, offset, offset + read);
        return read;
      }
    };
  }

  /** What an escape such as {@code \n} stands for, by its letter. */
  static int unescape(char letter) {
    return MEANINGS.charAt(LETTERS.indexOf(letter));
  }

  private void watch(byte[] bytes, int from, int to) {
    for (int at = from; at < to && !found; at++) {
      while (length == 0
          && to - at > Long.BYTES
          && Words.zeros(Words.at(bytes, at) ^ Words.repeat((byte) '\\')) == 0) {
        at += Long.BYTES;
      }
      take((char) (bytes[at] & 0xff));
    }
  }

  private void take(char next) {
    if (length == 0) {
      length = next == '\\' ? 1 : 0;
    } else if (length == 1 && next != 'u') {
      end(LETTERS.indexOf(next) < 0 ? -1 : unescape(next));
    } else if (length > 1 && !HexFormat.isHexDigit(next)) {
      end(-1);
    } else {
      codeUnit = length == 1 ? 0 : codeUnit << 4 | HexFormat.fromHexDigit(next);
      if (++length == UNICODE_ESCAPE) {
        end(codeUnit);
      }
    }
  }

  private void end(int escaped) {
    length = 0;
    found = escaped >= 0 && patterns.isHiddenByEscapeOf(escaped);
    if (found) {
      onEscape.run();
    }
  }
}
