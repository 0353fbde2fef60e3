package dev.kmpscan.input.record.stream;

import java.io.IOException;

/**
 * JSON in any layout. The documents are the top-level values, or the elements of an array there.
 */
final class JsonDocumentReader extends JsonReader {
  private boolean inArray;

  JsonDocumentReader(RecordSplit split) {
    super(split);
  }

  @Override
  boolean findDocument() throws IOException {
    for (boolean afterElement = inArray; ; afterElement = false) {
      int next = inArray ? parser.skipBlanks() : parser.skipBlanksAndMarks();
      if (next == (inArray ? ']' : '[')) {
        in.advanceAscii(1);
        inArray = !inArray;
      } else if (afterElement) {
        parser.expect(',', "',' or ']'");
        parser.skipBlanks();
        return true;
      } else {
        return inArray || next != ContentCursor.END;
      }
    }
  }
}
