package dev.kmpscan.pattern;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.text.ByteOrderMark;
import dev.kmpscan.text.EncodingDetector;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a pattern file as text, whichever encoding and line ends it was saved with. It drops byte
 * order marks, and as a {@link Reader} it ends every line with a line feed. Bytes that cannot be
 * decoded are an error that names their line.
 */
public final class ListReader extends Reader {
  /**
   * Replaces undecodable bytes, so that their line can be reported. Valid text never has a lone
   * surrogate.
   */
  private static final String UNDECODABLE = "\udc00";

  /** A line of JSON or CSV may hold much besides its pattern. */
  static final int LONGEST_LINE = 16 << 20;

  private final String name;
  private final Charset charset;
  private final Reader decoded;
  private final char[] chars = new char[8192];
  private int at;
  private int count;
  private String lineEnd = "";
  private String previousLineEnd = "";
  private long lineNumber;
  private CharBuffer unread = CharBuffer.allocate(0);

  /** {@code content} must support marks. */
  ListReader(String name, InputStream content) throws IOException {
    byte[] head = peek(content);
    this.name = name;
    this.charset =
        Charset.forName(
            ByteOrderMark.of(head)
                .map(mark -> mark.encoding().name())
                .or(
                    () ->
                        EncodingDetector.utf16Or32(head)
                            .filter(found -> !found.equals(EncodingDetector.SOME_UTF_16)))
                .orElse("UTF-8"));
    this.decoded =
        new InputStreamReader(
            content,
            charset
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .replaceWith(UNDECODABLE));
  }

  /** The lines of any list that are not empty. */
  public static List<String> lines(String name, InputStream stored) throws IOException {
    ListReader text = new ListReader(name, new BufferedInputStream(stored));
    List<String> lines = new ArrayList<>();
    for (String line; (line = text.readLine()) != null; ) {
      if (!line.isEmpty()) {
        lines.add(line);
      }
    }
    return lines;
  }

  static byte[] peek(InputStream buffered) throws IOException {
    buffered.mark(FileInput.HEAD);
    byte[] head = buffered.readNBytes(FileInput.HEAD);
    buffered.reset();
    return head;
  }

  Charset charset() {
    return charset;
  }

  /** The number of the line that was read last, counted from 1. */
  long lineNumber() {
    return lineNumber;
  }

  /** The line end that came before the line that was read last. */
  String previousLineEnd() {
    return previousLineEnd;
  }

  /**
   * Returns the next line without its line end, or null at the end. A line of more than {@code
   * longest} chars is an error.
   */
  @Nullable String readLine(int longest) throws IOException {
    StringBuilder line = new StringBuilder();
    previousLineEnd = lineEnd;
    if (lineEnd.equals("\r") && fill() && chars[at] == '\n') {
      previousLineEnd = "\r\n";
      at++;
    }
    boolean ended = false;
    while (!ended && line.length() <= longest && fill()) {
      char next = chars[at++];
      ended = next == '\r' || next == '\n';
      if (ended) {
        lineEnd = next == '\r' ? "\r" : "\n";
      } else if (next != '\ufeff' || !line.isEmpty()) {
        // Lists that were joined have a byte order mark at the start of a later line too.
        line.append(next);
      }
    }
    if (!ended && line.isEmpty()) {
      return null;
    }
    lineNumber++;
    String text = line.toString();
    if (text.length() > longest) {
      throw new UsageException(
          name
              + ": line "
              + lineNumber
              + ": "
              + (longest == Patterns.LONGEST
                  ? Patterns.TOO_LONG
                  : "it is longer than 16 Mi characters"));
    }
    if (Patterns.hasLoneSurrogate(text) || text.contains("\0")) {
      throw new FileFault(
          name,
          "line " + lineNumber + " is not " + charset.name() + " text: save the list as UTF-8");
    }
    return text;
  }

  @Nullable String readLine() throws IOException {
    return readLine(LONGEST_LINE);
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (!unread.hasRemaining()) {
      String line = readLine();
      if (line == null) {
        return -1;
      }
      unread = CharBuffer.wrap(line + "\n");
    }
    int given = Math.min(length, unread.remaining());
    unread.get(into, offset, given);
    return given;
  }

  @Override
  public void close() throws IOException {
    decoded.close();
  }

  private boolean fill() throws IOException {
    if (at >= count) {
      at = 0;
      count = decoded.read(chars);
    }
    return count > 0;
  }
}
