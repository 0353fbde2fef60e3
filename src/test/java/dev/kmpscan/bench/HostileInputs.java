package dev.kmpscan.bench;

import dev.kmpscan.bench.Race.Entrant;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.scan.Query;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Hostile;
import dev.kmpscan.testing.Matching;
import java.nio.file.Path;
import java.util.List;

/** For each pattern length, the input on which the filters help least. */
final class HostileInputs {
  private static final int LENGTH = 16 << 20;

  private HostileInputs() {}

  static void againstPlainKmp() throws Exception {
    for (int m : new int[] {2, 10, 100, 1_000, 100_000}) {
      double[] worst = {1, Double.POSITIVE_INFINITY};
      String name = "";
      for (Hostile hostile : Hostile.all(m, LENGTH)) {
        Path file = Bytes.write(Benchmark.INPUTS.resolve("hostile"), hostile.text());
        Query query =
            new Query(new Patterns.Builder().addBytes(hostile.key()).build(), Matching.EXACT);
        long expected = Entrants.plainKmp(hostile.key(), file);
        double[] best =
            Race.run(
                12,
                List.of(
                    new Entrant(() -> Entrants.count(query, file), expected),
                    new Entrant(() -> Entrants.plainKmp(hostile.key(), file), expected)));
        if (best[1] / best[0] < worst[1] / worst[0]) {
          worst = best;
          name = hostile.name();
        }
      }
      Race.row(
          Race.format("Worst input, m = %,d (%s)%s", m, name, Literals.KERNELS),
          Race.rate(LENGTH, worst[0]),
          "plain KMP " + Race.rate(LENGTH, worst[1]),
          worst[1] / worst[0]);
    }
  }
}
