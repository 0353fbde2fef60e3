package dev.kmpscan.result.collector;

import dev.kmpscan.options.Options;
import dev.kmpscan.result.scores.ScoredRecord;
import java.io.Serializable;
import java.util.Comparator;

/** {@code --count-by pair}: a row for each record and label that share an n-gram. */
final class Pairs implements Collector<Serializable> {
  @Override
  public Intake intake(Options options) {
    return Intake.COUNTING_RECORDS;
  }

  @Override
  public Task<Serializable> newTask(Context context) {
    return new Task<>() {
      @Override
      public Next collect(ScoredRecord record) {
        record
            .countingPairs()
            .sorted(Comparator.comparingInt(ScoredRecord.Pair::label))
            .forEach(pair -> context.rows().add(record.part(), pair));
        return Next.MATCH;
      }
    };
  }
}
