package dev.kmpscan.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.PatternLoader;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.testing.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** A list in CSV, JSON or FASTA is refused, or gives patterns that each have a label. */
final class PatternTableTarget implements Target {
  private static final String NO_HEADER = "csv without a header";
  private static final List<String> FORMATS = List.of("csv", "jsonl", "fasta", "json", NO_HEADER);

  @Override
  public List<byte[]> seeds() {
    return Stream.of(
            "\0# feed\n# \"l\",\"v\"\n\"a\", \"x[.]y\"\nb,\"two\nlines\"\n# end",
            "\0title\nl;v\na;x # y\n;\n",
            "\1{\"v\":[\"x\",{\"k\":\"\\u00e9\"}],\"l\":7}\n[{\"v\":null}]",
            "\2>a b\nGAT\nTACA\n>c\n\nAC GT",
            "\3[{\"l\":1,\n\"v\":[\"x\",[\"y\"]]},\"z\"]",
            "\4a;\"b\r\nc\"\n#d;e\n\n")
        .map(Bytes::utf8)
        .toList();
  }

  @Override
  public void check(byte[] input) throws IOException {
    String format = FORMATS.get(input.length == 0 ? 0 : Math.floorMod(input[0], FORMATS.size()));
    boolean hasHeader = !format.equals(NO_HEADER);
    List<String> fields = format.equals("fasta") ? List.of() : List.of(hasHeader ? "v" : "1");
    Options options =
        Options.NONE
            .parse(ScanOptions.PATTERN_FILE, List.of("list"))
            .parse(ScanOptions.PATTERN_FORMAT, List.of(hasHeader ? format : "csv"))
            .parse(ScanOptions.PATTERN_FIELD, fields)
            .with(ScanOptions.NO_PATTERN_HEADER, !hasHeader)
            .with(ScanOptions.LABEL_FIELD, hasHeader ? "l" : "2")
            .with(ScanOptions.TIDY_PATTERNS, true);
    Patterns patterns =
        PatternLoader.load(
            options,
            true,
            path -> new ByteArrayInputStream(input, 1, Math.max(0, input.length - 1)));
    for (int pattern = 0; pattern < patterns.size(); pattern++) {
      assertThat(patterns.text(pattern)).isNotBlank();
      assertThat(patterns.labels().name(patterns.labels().of(pattern, 0))).isNotBlank();
    }
  }
}
