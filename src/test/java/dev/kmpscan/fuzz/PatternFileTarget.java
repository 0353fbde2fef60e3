package dev.kmpscan.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.PatternLoader;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Unpacked;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A list is refused or gives patterns of one line each; a list in plain ASCII gives its lines. */
final class PatternFileTarget implements Target {
  private static final String LIST = "rogue.example\r\n\ncafé 😀\n 203.0.113.7\rlast";

  @Override
  public List<byte[]> seeds() {
    Stream<byte[]> marked =
        Stream.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")
            .map(encoding -> ("\ufeff" + LIST).getBytes(Charset.forName(encoding)));
    Stream<byte[]> others =
        Stream.of(Bytes.utf8(LIST), Bytes.utf8("one\ntwo\r\none\n"), Bytes.gzip(LIST));
    return Stream.concat(marked, others).toList();
  }

  @Override
  public void check(byte[] input) throws IOException {
    Patterns patterns =
        PatternLoader.load(
            Options.NONE.parse(ScanOptions.PATTERN_FILE, List.of("list")),
            false,
            path -> Unpacked.trickle(input, 5));
    List<String> read = IntStream.range(0, patterns.size()).mapToObj(patterns::text).toList();
    assertThat(read).allSatisfy(pattern -> assertThat(pattern).doesNotContain("\n", "\r", "\0"));
    if (Unpacked.isCompressed("list", input)) {
      assertThat(Unpacked.of("list", input).fault()).isNull();
    } else if (IntStream.range(0, input.length).allMatch(at -> input[at] >= '\n')) {
      Stream<String> lines = new String(input, StandardCharsets.US_ASCII).lines();
      assertThat(read).isEqualTo(lines.filter(line -> !line.isEmpty()).distinct().toList());
    }
  }
}
