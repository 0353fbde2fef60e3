package dev.kmpscan.together;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.codec.Codec;
import dev.kmpscan.codec.CodecDetector;
import dev.kmpscan.testing.Outcome;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Compares what {@code --clean-to} has written with the model. */
record Cleaning(Search search, Path directory) {
  static boolean isAllowed(Search search, Question question) {
    return !search.archives
        && !search.recordPath
        && search.records != Records.JSON
        && !question.stopsEarly();
  }

  void check(Model model, List<StoredFile> files, Outcome outcome) throws IOException {
    long kept = 0;
    long dropped = 0;
    for (StoredFile file : files) {
      byte[] content = file.contents().get(0).bytes();
      Set<List<Integer>> drops = model.dropsOf(file);
      ByteArrayOutputStream rest = new ByteArrayOutputStream();
      IntStream.range(0, content.length)
          .filter(at -> drops.stream().noneMatch(drop -> drop.get(0) <= at && at < drop.get(1)))
          .forEach(at -> rest.write(content[at]));
      checkFile(file, rest.toByteArray());
      kept +=
          new NaiveScan(search, new NaiveMatcher(search, List.of()), content).linesOrRecords()
              - drops.size();
      dropped += drops.size();
    }
    assertThat(outcome.err())
        .containsPattern(
            "; %d (line|record)s? kept, %d dropped".formatted(Math.max(0, kept), dropped));
  }

  /** A match that spans lines may arise anew where a line between two others has been dropped. */
  boolean leavesNoMatch(PatternList patterns) {
    return search.records != Records.NONE
        || (!search.comparesWords()
            && !search.hex
            && !search.wide
            && patterns.items.stream().noneMatch(item -> item.text().contains("\n")));
  }

  private void checkFile(StoredFile file, byte[] expected) throws IOException {
    byte[] stored = Files.readAllBytes(directory.resolve(file.name()));
    Optional<Codec> codec = CodecDetector.codec(file.name(), file.bytes());
    byte[] content =
        codec.isEmpty()
            ? stored
            : codec
                .get()
                .decompress(new ByteArrayInputStream(stored), file.name(), warning -> {})
                .readAllBytes();
    if (search.records == Records.PARQUET) {
      assertThat(ParquetFiles.rows(content)).isEqualTo(ParquetFiles.rowsOfJson(expected));
    } else {
      assertThat(content).as("what is kept of %s", file.name()).isEqualTo(expected);
    }
  }
}
