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
 * order marks. As a {@link Reader} it takes lines of any length, and every line end is a line feed.
 * Bytes that cannot be decoded are an error that names their line.
 */
public final class ListReader extends Reader {
  /**
   * Replaces undecodable bytes, so that their line can be reported. Valid text never has a lone
   * surrogate.
   */
  private static final String UNDECODABLE = "\udc00";

  /** A row of CSV may hold much besides its pattern. */
  static final int LONGEST_LINE = 16 << 20;

  /** About as many chars are read at a time where a line may have any length. */
  private static final int PIECE = 8192;

  /** How many bytes {@link #opening} shows. */
  private static final int OPENING = 64 << 10;

  private final String name;
  private final InputStream content;
  private final Charset charset;
  private final Reader decoded;
  private final char[] chars = new char[8192];
  private int at;
  private int count;
  private String lineEnd = "";
  private String previousLineEnd = "";
  private long lineNumber;
  private boolean isInLine;
  private CharBuffer unread = CharBuffer.allocate(0);

  /** {@code content} must support marks. */
  ListReader(String name, InputStream content) throws IOException {
    byte[] head = peek(content);
    this.name = name;
    this.content = content;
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
    return peek(buffered, FileInput.HEAD);
  }

  private static byte[] peek(InputStream buffered, int length) throws IOException {
    buffered.mark(length);
    byte[] head = buffered.readNBytes(length);
    buffered.reset();
    return head;
  }

  /** The start of the text, which may end inside a line. Nothing must have been read yet. */
  String opening() throws IOException {
    return new String(peek(content, OPENING), charset).replace("\ufeff", "");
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
    String line = readPiece(longest);
    if (line != null && line.length() > longest) {
      String limit =
          longest == Patterns.LONGEST ? Patterns.TOO_LONG : "it is longer than 16 Mi characters";
      throw new UsageException(name + ": line " + lineNumber + ": " + limit);
    }
    return line == null ? null : checked(line);
  }

  /** Reads to the end of the line, or until there are more than {@code enough} chars. */
  private @Nullable String readPiece(int enough) throws IOException {
    boolean startsLine = !isInLine;
    if (startsLine) {
      previousLineEnd = lineEnd;
      if (lineEnd.equals("\r") && fill() && chars[at] == '\n') {
        previousLineEnd = "\r\n";
        at++;
      }
    }
    StringBuilder piece = new StringBuilder();
    isInLine = true;
    while (isInLine && fill() && (piece.length() <= enough || endsInsidePair(piece))) {
      char next = chars[at++];
      isInLine = next != '\r' && next != '\n';
      if (!isInLine) {
        lineEnd = next == '\r' ? "\r" : "\n";
      } else if (next != '\ufeff' || !startsLine || !piece.isEmpty()) {
        // Lists that were joined have a byte order mark at the start of a later line too.
        piece.append(next);
      }
    }
    if (isInLine && piece.isEmpty()) {
      return null;
    }
    lineNumber += startsLine ? 1 : 0;
    return piece.toString();
  }

  private static boolean endsInsidePair(StringBuilder piece) {
    return Character.isHighSurrogate(piece.charAt(piece.length() - 1));
  }

  private String checked(String text) throws FileFault {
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
      String piece = readPiece(PIECE);
      if (piece == null) {
        return -1;
      }
      unread = CharBuffer.wrap(checked(piece) + (isInLine ? "" : "\n"));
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
