package dev.kmpscan.fuzz;

import dev.kmpscan.input.record.Reading;
import dev.kmpscan.options.RecordFormat;

/** Whatever follows a first header is FASTA, unless a header is too long. */
final class FastaTarget extends RecordFuzzing {
  FastaTarget() {
    super(RecordFormat.FASTA);
  }

  @Override
  boolean canJudge(Reading whole, String input) {
    return whole.fault == null;
  }
}
