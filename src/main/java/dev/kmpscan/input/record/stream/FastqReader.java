package dev.kmpscan.input.record.stream;

import java.io.IOException;

/**
 * Reads FASTQ. A file is never split, because only reading from its start shows where a read
 * begins.
 */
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
