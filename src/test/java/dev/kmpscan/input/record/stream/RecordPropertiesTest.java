package dev.kmpscan.input.record.stream;

import static dev.kmpscan.input.record.stream.NaiveRecords.possible;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.record.Hit;
import dev.kmpscan.input.record.Reading;
import dev.kmpscan.input.record.RecordOptions;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.testing.Seeds;
import dev.kmpscan.text.Encoding;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** Random files, in every encoding, against {@link NaiveRecords}. */
class RecordPropertiesTest {
  private static final List<RecordFormat> FORMATS =
      List.of(RecordFormat.JSONL, RecordFormat.JSON, RecordFormat.FASTA, RecordFormat.FASTQ);

  private Random random = new Random(0);
  private RecordOptions options;
  private Encoding encoding;
  private byte[] file;
  private int characters;

  @Property(seed = "1", tries = 160)
  @AddLifecycleHook(Seeds.ShareOfTries.class)
  void everySplitSizeGivesTheSameHitsAndTotals(@ForAll long seed) {
    sample(seed, FORMATS);
    NaiveRecords expected = new NaiveRecords(options, file, encoding, characters);
    int sizes = options.format().splitsForward() ? file.length + 1 : 20;
    for (int size = 1; size <= sizes; size += 1 + size / 100) {
      Splitting splitting = Splitting.random(random, size);
      Reading reading = splitting.read(options, file, encoding, characters);
      assertThat(reading.reasons).isEmpty();
      assertThat(possible(reading.hits)).as("%s", splitting).isEqualTo(possible(expected.hits));
      assertThat(reading.totals.reached())
          .as("%s", splitting)
          .isEqualTo(expected.end().afterRecords(expected.records));
      assertThat(reading.contentBytes).isEqualTo(file.length);
    }
  }

  @Property(seed = "2", tries = 1500)
  @AddLifecycleHook(Seeds.ShareOfTries.class)
  void damagedJsonLinesLoseJustTheLinesThatJacksonRefuses(@ForAll long seed) {
    sample(seed, List.of(RecordFormat.JSONL));
    byte[] damage = "\"\\{}[],:\n0-.eu\0\303\377".getBytes(StandardCharsets.ISO_8859_1);
    for (int left = 2; left > 0 && file.length > 4; left--) {
      file[4 + random.nextInt(file.length - 4)] = damage[random.nextInt(damage.length)];
    }
    NaiveRecords expected = new NaiveRecords(options, file, encoding, characters);
    Reading reading = anySplitting().read(options, file, encoding, characters);
    assertThat(reading.skippedLines).as("%s", reading.reasons).isEqualTo(expected.malformedLines);
    assertThat(possible(reading.hits)).isEqualTo(possible(expected.hits));
    assertThat(reading.fault).isNull();
  }

  @Property(seed = "3", tries = 1500)
  @AddLifecycleHook(Seeds.ShareOfTries.class)
  void runsOverAGrowingFileReportEachHitOnce(@ForAll long seed) {
    sample(seed, FORMATS.stream().filter(RecordFormat::resumes).toList());
    int[] lengths =
        IntStream.concat(random.ints(2, 0, file.length + 1), IntStream.of(file.length))
            .sorted()
            .toArray();
    List<Hit> hits = new ArrayList<>();
    FileProgress seen = FileProgress.NONE;
    for (int length : lengths) {
      // A shorter file may hold half a byte order mark.
      if (length > 4 || length == file.length) {
        Reading reading =
            anySplitting()
                .read(options, Arrays.copyOf(file, length), encoding, characters, seen, false);
        assertThat(reading.fault).as("%s", reading.reasons).isNull();
        hits.addAll(reading.hits);
        seen = FileProgress.of(length, length, null, reading.totals);
        seen = random.nextInt(4) == 0 ? seen.fromStart() : seen;
      }
    }
    assertThat(possible(hits))
        .isEqualTo(possible(new NaiveRecords(options, file, encoding, characters).hits));
  }

  @Property(seed = "4", tries = 600)
  void aReadFaultComesAfterTheHitsBeforeIt(@ForAll long seed) {
    sample(seed, FORMATS);
    byte[] readable =
        Arrays.copyOf(file, Math.max(Math.min(4, file.length), random.nextInt(file.length + 1)));
    Splitting splitting = anySplitting();
    Reading reading =
        splitting.read(options, readable, encoding, characters, FileProgress.NONE, true);
    assertThat(reading.fault).isEqualTo("cut");
    assertThat(reading.reasons).isEmpty();
    List<Hit> hits = possible(reading.hits);
    List<Hit> ifEnded =
        possible(Splitting.WHOLE.read(options, readable, encoding, characters).hits);
    assertThat(hits).isEqualTo(ifEnded.subList(0, hits.size()));
    // A fault cannot show that a line has ended, so it may cost the last record, unless in FASTA.
    assertThat(ifEnded.stream().skip(hits.size()).map(Hit::record).distinct())
        .hasSizeLessThanOrEqualTo(options.format() == RecordFormat.FASTA ? 0 : 1);
  }

  private void sample(long seed, List<RecordFormat> formats) {
    random = new Random(seed);
    RecordSamples samples = new RecordSamples(random);
    options = samples.options(formats.get(random.nextInt(formats.size())));
    encoding = samples.encoding;
    file = samples.file(options.format());
    characters = 1 + random.nextInt(4);
  }

  private Splitting anySplitting() {
    return Splitting.random(random, 1 + random.nextInt(1 << random.nextInt(11)));
  }
}
