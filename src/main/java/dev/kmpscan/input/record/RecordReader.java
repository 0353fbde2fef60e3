package dev.kmpscan.input.record;

import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.input.TextReader;

/** Gives the values of a split's records as texts in UTF-8. */
public interface RecordReader extends TextReader {
  @Override
  RecordTotals recordTotals();

  @Override
  default ResumePoint reached() {
    return recordTotals().reached();
  }
}
