package dev.kmpscan.pattern;

import dev.kmpscan.check.ListCheck;
import dev.kmpscan.codec.Codec;
import dev.kmpscan.codec.Codecs;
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
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.Optional;

/** Reads a list of patterns, one a line, as editors and spreadsheets save it. */
public final class PatternFile {
  /** Stands for undecodable bytes, so that their line is known. No valid text has it alone. */
  private static final String UNDECODABLE = "\udc00";

  private final String name;
  private final Patterns.Builder patterns;
  private final StringBuilder line = new StringBuilder();
  private long lineNumber = 1;
  private boolean empty = true;

  private PatternFile(String name, Patterns.Builder patterns) {
    this.name = name;
    this.patterns = patterns;
  }

  public static void read(String name, InputStream stored, Patterns.Builder patterns)
      throws IOException {
    InputStream buffered = new BufferedInputStream(stored);
    Optional<Codec> codec = Codecs.codec(name, peek(buffered));
    try (InputStream content =
        codec.isEmpty()
            ? buffered
            : new BufferedInputStream(codec.get().decompress(buffered, name, patterns::warn))) {
      new PatternFile(name, patterns).readContent(content);
    }
  }

  private void readContent(InputStream content) throws IOException {
    byte[] head = peek(content);
    String encoding =
        ByteOrderMark.of(head)
            .map(mark -> mark.encoding().name())
            .or(
                () ->
                    EncodingDetector.wideEncoding(head)
                        .filter(wide -> !wide.equals(EncodingDetector.SOME_UTF_16)))
            .orElse("UTF-8");
    CharsetDecoder decoder =
        Charset.forName(encoding)
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .replaceWith(UNDECODABLE);
    ListCheck check = new ListCheck(name, Charset.forName(encoding));
    Reader reader = new InputStreamReader(content, decoder);
    char[] chars = new char[8192];
    char previous = 0;
    for (int count; (count = reader.read(chars)) >= 0; ) {
      for (int i = 0; i < count; previous = chars[i++]) {
        if (chars[i] != '\n' || previous != '\r') {
          take(chars[i], encoding, check);
        }
      }
    }
    take('\n', encoding, check);
    check.warnings().forEach(patterns::warn);
    if (empty) {
      throw new UsageException(name + ": there are no patterns in it");
    }
  }

  private void take(char next, String encoding, ListCheck check) throws FileFault {
    boolean ends = next == '\n' || next == '\r';
    // Joined lists have a byte order mark at the start of a later line too.
    if (!ends && (next != '\ufeff' || !line.isEmpty())) {
      line.append(next);
    }
    if ((ends && !line.isEmpty()) || line.length() > Patterns.LONGEST) {
      String text = line.toString();
      add(text, encoding);
      check.add(text, lineNumber);
      line.setLength(0);
    }
    lineNumber += ends ? 1 : 0;
  }

  private void add(String text, String encoding) throws FileFault {
    if (text.length() <= Patterns.LONGEST
        && (Patterns.hasLoneSurrogate(text) || text.contains("\0"))) {
      throw new FileFault(
          name, "line " + lineNumber + " is not " + encoding + " text: save the list as UTF-8");
    }
    try {
      patterns.addText(text);
    } catch (UsageException e) {
      throw new UsageException(name + ": line " + lineNumber + ": " + e.getMessage());
    }
    empty = false;
  }

  private static byte[] peek(InputStream buffered) throws IOException {
    buffered.mark(FileInput.HEAD);
    byte[] head = buffered.readNBytes(FileInput.HEAD);
    buffered.reset();
    return head;
  }
}
