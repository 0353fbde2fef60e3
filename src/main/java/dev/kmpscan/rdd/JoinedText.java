package dev.kmpscan.rdd;

import dev.kmpscan.input.StreamText;
import dev.kmpscan.job.Shipping;
import dev.kmpscan.options.Options;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.Generator;
import dev.kmpscan.scan.MatchCursor;
import dev.kmpscan.scan.MatchDetail;
import dev.kmpscan.scan.Query;
import dev.kmpscan.text.Utf16Stream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Searches the strings of an RDD as one text, carrying the overlap from partition to partition. */
public final class JoinedText {
  /**
   * How a partition starts.
   *
   * @param carried the last m-1 chars before it, and then a separator if one is due
   * @param base the code points before those
   * @param length the partition's own code points
   */
  private record Start(String carried, long base, long length) implements Serializable {}

  private record Plan(Query query, List<Start> starts) implements Serializable {}

  private JoinedText() {}

  /** The code points before each match. */
  public static JavaRDD<Long> offsets(JavaRDD<String> text, String separator, String pattern) {
    Query query = new Query(new Patterns.Builder().addText(pattern).build(), Options.NONE);
    int overlap = pattern.length() - 1;
    List<Start> starts = new ArrayList<>();
    TextTail before = new TextTail(overlap);
    Shipping shipping = Shipping.needed();
    for (Serializable measured :
        text.mapPartitions(
                strings -> List.of(shipping.wrap(measure(strings, separator, overlap))).iterator())
            .collect()) {
      TextTail partition = Shipping.open(measured);
      String tail = before.tail();
      starts.add(
          new Start(
              before.hasElements() && partition.hasElements() ? tail + separator : tail,
              before.codePoints() - tail.codePointCount(0, tail.length()),
              partition.codePoints()));
      before.append(partition, separator);
    }
    Shipping.Shared<Plan> plan =
        new Shipping.Shared<>(new JavaSparkContext(text.context()), new Plan(query, starts));
    return text.mapPartitionsWithIndex(
        (index, strings) -> Generator.iterator(new Offsets(plan.get(), index, strings, separator)),
        false);
  }

  private static TextTail measure(Iterator<String> strings, String separator, int overlap) {
    TextTail tail = new TextTail(overlap);
    tail.join(strings, separator).forEachRemaining(passed -> {});
    return tail;
  }

  /** The matches that end in one partition. */
  private static final class Offsets implements Generator<Long> {
    private final Start start;
    private final TextTail seen = new TextTail(0);
    private final MatchCursor cursor;

    Offsets(Plan plan, int index, Iterator<String> strings, String separator) {
      start = plan.starts().get(index);
      cursor = new MatchCursor(plan.query(), new MatchDetail(false, true, MatchDetail.NO_SNIPPET));
      InputStream text =
          new SequenceInputStream(
              new Utf16Stream(List.of(start.carried()).iterator()),
              new Utf16Stream(seen.join(strings, separator)));
      cursor.open(StreamText.of(text, Utf16Stream.ENCODING, Long.MAX_VALUE));
    }

    @Override
    public @Nullable Long generate() {
      try {
        if (cursor.next()) {
          return start.base() + cursor.location().characters;
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      if (seen.codePoints() != start.length()) {
        throw new IllegalStateException("the RDD gave other strings the second time: cache it");
      }
      return null;
    }
  }
}
