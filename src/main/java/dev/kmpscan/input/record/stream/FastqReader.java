package dev.kmpscan.input.record.stream;

import java.io.IOException;

/** FASTQ. Only reading from the start shows where a read begins, so a file is one split. */
final class FastqReader extends WholeRecordReader<FastqParser> {
  FastqReader(RecordSplit split) {
    super(split, in -> new FastqParser(split, in));
  }

  @Override
  boolean findRecord() throws IOException {
    for (int next = in.peek(); SequenceDecoder.isBlank(next); next = in.peek()) {
      if (next == '\n') {
        in.advanceBlank(next);
      } else {
        in.advance();
      }
    }
    return in.peek() != ContentCursor.END;
  }
}
