package dev.kmpscan.fuzz;

import dev.kmpscan.input.record.Reading;
import dev.kmpscan.options.RecordFormat;

/** Short of the limits, the lines refused are exactly those that Jackson refuses. */
final class JsonLinesTarget extends RecordFuzzing {
  JsonLinesTarget() {
    super(RecordFormat.JSONL);
  }

  @Override
  boolean canJudge(Reading whole, String input) {
    return whole.reasons.stream().noneMatch(reason -> reason.contains("limit"));
  }
}
