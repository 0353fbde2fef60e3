package dev.kmpscan.result.collector;

import java.io.Serializable;

/** A row for each match. */
final class Matches implements Collector<Serializable> {

  @Override
  public Task<Serializable> newTask(Context context) {
    return match -> {
      context.rows().add(match);
      return Next.MATCH;
    };
  }
}
