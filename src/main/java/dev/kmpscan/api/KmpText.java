package dev.kmpscan.api;

import dev.kmpscan.rdd.JoinedText;
import org.apache.spark.api.java.JavaRDD;

/** Searches text that is already in an RDD. */
public final class KmpText {
  private KmpText() {}

  /**
   * Searches the strings as one text, joined by {@code separator} in the RDD's order. A match may
   * span any number of strings and partitions.
   *
   * <p>The RDD is read twice, once by this call to measure its partitions and once to search them,
   * so cache it if it is costly. It must give the same strings both times.
   *
   * @return the number of code points before each match, ascending
   */
  public static JavaRDD<Long> offsets(JavaRDD<String> text, String separator, String pattern) {
    return JoinedText.offsets(text, separator, pattern);
  }
}
