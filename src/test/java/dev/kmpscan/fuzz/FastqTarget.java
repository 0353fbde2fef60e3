package dev.kmpscan.fuzz;

import dev.kmpscan.input.record.Reading;
import dev.kmpscan.options.RecordFormat;

/**
 * The naive reading holds for well-formed reads in printable ASCII, with no {@code +} among the
 * bases.
 */
final class FastqTarget extends RecordFuzzing {
  FastqTarget() {
    super(RecordFormat.FASTQ);
  }

  @Override
  boolean canJudge(Reading whole, String input) {
    return whole.reasons.isEmpty()
        && input.matches("[ -~\\t\\n]*")
        && whole.hits.stream().noneMatch(hit -> hit.text().contains("+"));
  }
}
