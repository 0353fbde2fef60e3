package dev.kmpscan.input.record.stream;

import static dev.kmpscan.input.record.stream.ContentCursor.END;

import java.io.IOException;

/** JSON Lines. A split owns each line whose preceding line feed lies in it, and reads it whole. */
final class JsonLinesReader extends JsonReader {
  private long lineStart;

  JsonLinesReader(RecordSplit split) {
    super(split);
  }

  @Override
  boolean takeOver() throws IOException {
    if (split.content().isFirst()) {
      return true;
    }
    // The search stops at the split's end. Otherwise every split inside a long line would read the
    // rest of that line.
    for (; in.peek() != END && isInSplit(); passText()) {
      if (in.peek() == '\n') {
        in.advanceBlank('\n');
        return true;
      }
    }
    return false;
  }

  @Override
  boolean findDocument() throws IOException {
    for (lineStart = in.offset(); parser.skipBlanksAndMarks() == '\n'; lineStart = in.offset()) {
      boolean ownsNextLine = isInSplit();
      in.advanceBlank('\n');
      if (!ownsNextLine) {
        return false;
      }
    }
    return in.peek() != END;
  }

  @Override
  long startOfExtent() {
    return lineStart;
  }

  @Override
  void endDocument() throws IOException {
    int next = parser.skipBlanks();
    if (next != '\n' && next != END) {
      throw in.unexpected("JSON", "the end of the line");
    }
  }

  @Override
  String advice() throws IOException {
    boolean endsFirstLine = split.content().isFirst() && in.lineFeeds() == 0 && in.peek() == '\n';
    return endsFirstLine ? ": if records span lines, use --records json" : "";
  }

  @Override
  boolean skipDocument() throws IOException {
    while (in.peek() != '\n' && in.peek() != END) {
      passText();
    }
    return true;
  }

  private boolean isInSplit() {
    return in.offset() < split.content().end();
  }

  private void passText() {
    in.advance();
    in.at += in.asciiRun(' ', Long.MAX_VALUE);
  }
}
