package dev.kmpscan.fuzz;

import static dev.kmpscan.input.record.stream.NaiveRecords.possible;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.input.record.Hit;
import dev.kmpscan.input.record.Reading;
import dev.kmpscan.input.record.RecordOptions;
import dev.kmpscan.input.record.stream.NaiveRecords;
import dev.kmpscan.input.record.stream.RecordSamples;
import dev.kmpscan.input.record.stream.Splitting;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.text.ByteOrderMark;
import dev.kmpscan.text.Encoding;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A reader of records gives the same hits and faults however the input is cut into splits and
 * buffers, and those of {@link NaiveRecords} wherever that can judge the input.
 */
abstract class RecordFuzzing implements Target {
  private static final int CHARACTERS = 2;

  private final RecordFormat format;

  RecordFuzzing(RecordFormat format) {
    this.format = format;
  }

  /** Whether the naive reading is right for an input that the reader has made this of. */
  abstract boolean canJudge(Reading whole, String input);

  @Override
  public List<byte[]> seeds() {
    RecordSamples samples = new RecordSamples(new Random(1));
    return Stream.generate(() -> Bytes.utf8(samples.text(format))).limit(30).toList();
  }

  @Override
  public void check(byte[] input) {
    Random random = new Random(Arrays.hashCode(input));
    RecordOptions options = new RecordSamples(random).options(format);
    Encoding encoding =
        ByteOrderMark.of(input).map(ByteOrderMark::encoding).orElse(Encoding.utf8());
    Reading whole =
        Splitting.random(random, Integer.MAX_VALUE).read(options, input, encoding, CHARACTERS);
    Reading split =
        Splitting.random(random, 1 + random.nextInt(200))
            .read(options, input, encoding, CHARACTERS);
    assertThat(split.hits).isEqualTo(whole.hits);
    assertThat(split.skippedLines).isEqualTo(whole.skippedLines);
    assertThat(split.reasons)
        .isEqualTo(whole.reasons)
        .allMatch(reason -> reason.lines().count() == 1);
    assertThat(split.fault).isEqualTo(whole.fault);
    if (encoding.isUtf8() && canJudge(whole, new String(input, StandardCharsets.UTF_8))) {
      NaiveRecords expected = new NaiveRecords(options, input, encoding, CHARACTERS);
      assertThat(whole.skippedLines).isEqualTo(expected.malformedLines);
      assertThat(comparable(whole.hits)).isEqualTo(comparable(expected.hits));
    }
  }

  /** Decoders differ in how many U+FFFD they give for a run of invalid bytes in a key. */
  private static List<Hit> comparable(List<Hit> hits) {
    return possible(hits).stream()
        .map(
            hit -> {
              String field = hit.field().replaceAll("\ufffd+", "\ufffd");
              return new Hit(
                  hit.record(), hit.id(), field, hit.position(), hit.text(), hit.inFile());
            })
        .toList();
  }

  @Override
  public int rounds() {
    return 1000;
  }
}
