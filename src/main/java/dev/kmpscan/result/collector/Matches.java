package dev.kmpscan.result.collector;

import dev.kmpscan.scan.MatchCursor;
import java.io.Serializable;

/** A row for each match. */
final class Matches implements Collector<Serializable> {

  @Override
  public Task<Serializable> newTask(Context context) {
    return new Task<>() {
      @Override
      public Next collect(MatchCursor match) {
        context.rows().add(match);
        return Next.MATCH;
      }
    };
  }
}
