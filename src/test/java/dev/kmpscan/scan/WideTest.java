package dev.kmpscan.scan;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Matching;
import dev.kmpscan.text.WordCharacters;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** {@code --wide}, against comparing each spelling at each offset. */
class WideTest {
  private static final List<String> PIECES = List.of("a", "A", "k", "\u212a", " ", "я", "Я", "漢");

  @Property(seed = "1", tries = 400)
  void textIsFoundInBothWidthsAtAnyOffset(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    boolean ignoreCase = random.nextBoolean();
    boolean word = random.nextInt(3) == 0;
    String pattern = draw(random, 1 + random.nextInt(2));
    byte[] bytes =
        Bytes.join(
            Stream.generate(
                    () ->
                        draw(random, random.nextInt(40))
                            .getBytes(random.nextBoolean() ? UTF_8 : UTF_16LE))
                .limit(6)
                .toArray(byte[][]::new));
    List<String> expected = new ArrayList<>();
    for (int at = 0; at < bytes.length; at++) {
      for (int end = at + 1; end <= Math.min(bytes.length, at + 6); end++) {
        for (Charset charset : List.of(UTF_8, UTF_16LE)) {
          String found = new String(bytes, at, end - at, charset);
          if ((ignoreCase ? found.equalsIgnoreCase(pattern) : found.equals(pattern))
              && (!word || standsAlone(bytes, at, end, charset))) {
            expected.add(at + "+" + (end - at));
          }
        }
      }
    }
    Query query =
        Scans.query(
            pattern,
            Matching.of(ignoreCase, word, false, "UTF-8", true).with(ScanOptions.WIDE, true));
    Path file = Bytes.write(Files.createTempFile("wide", ""), bytes);
    try {
      assertThat(
              Scans.of(
                      file,
                      query,
                      MatchDetail.NONE,
                      1 + random.nextInt(200),
                      1 + random.nextInt(200))
                  .matches())
          .map(match -> match.offset() + "+" + match.length())
          .isEqualTo(expected);
    } finally {
      Files.delete(file);
    }
  }

  private static boolean standsAlone(byte[] bytes, int start, int end, Charset charset) {
    int from = charset.equals(UTF_8) ? 0 : start % 2;
    String before = " " + new String(bytes, from, start - from, charset);
    String after = new String(bytes, end, bytes.length - end, charset) + " ";
    return !WordCharacters.contains(before.codePointBefore(before.length()))
        && !WordCharacters.contains(after.codePointAt(0));
  }

  private static String draw(Random random, int length) {
    return random
        .ints(length, 0, PIECES.size())
        .mapToObj(PIECES::get)
        .collect(Collectors.joining());
  }
}
