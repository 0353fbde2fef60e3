package dev.kmpscan.fuzz;

import dev.kmpscan.input.record.Reading;
import dev.kmpscan.options.RecordFormat;

/** Jackson reads each document that is accepted, unless it has a byte order mark inside. */
final class JsonTarget extends RecordFuzzing {
  JsonTarget() {
    super(RecordFormat.JSON);
  }

  @Override
  boolean canJudge(Reading whole, String input) {
    return whole.reasons.isEmpty() && input.indexOf('\ufeff', 1) < 0;
  }
}
