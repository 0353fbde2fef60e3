package dev.kmpscan.bench;

import dev.kmpscan.api.KmpScan;
import java.io.IOException;
import org.apache.spark.api.java.JavaSparkContext;

/** Counts a pattern in a file for each byte of its input, with whichever kmpscan it is given. */
public final class CountOnRequest {
  private CountOnRequest() {}

  public static void main(String[] args) throws IOException {
    try (JavaSparkContext spark = new JavaSparkContext(EmptyJob.conf())) {
      while (System.in.read() >= 0) {
        System.out.println(KmpScan.of(args[0]).paths(args[1]).count(spark));
      }
    }
  }
}
