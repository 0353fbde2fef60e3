package dev.kmpscan.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.PatternLoader;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Seeds;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** Loose matching and n-grams, against a search over a list of the text's words. */
class PhraseTest {
  private static final List<String> WORDS =
      List.of(
          "a",
          "A",
          "k",
          "\u212a",
          "é1",
          "É1",
          "a\u0301",
          "averylongwordofmanyletters",
          "\ud801\udc00",
          "\ud801\udc28");
  private static final List<String> GAPS =
      List.of(
          " ",
          " ",
          " ",
          ",\n  ",
          "_",
          "\u2014",
          ".".repeat(256),
          " ".repeat(257),
          "\u3000".repeat(256),
          "\ud83d\ude00".repeat(257));

  @Property(seed = "1", tries = 400)
  @AddLifecycleHook(Seeds.ShareOfTries.class)
  void phrasesAreFoundWhereTheirWordsAreAtAnySplitAndBufferSize(@ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    Charset charset =
        Charset.forName(List.of("UTF-8", "UTF-8", "UTF-16BE", "GB18030").get(random.nextInt(4)));
    int kinds = 2 + random.nextInt(WORDS.size() - 1);
    int ngram = random.nextInt(4);
    List<String> given =
        Stream.generate(() -> String.join("; ", draw(random, kinds, 1 + random.nextInt(5))))
            .limit(1 + random.nextInt(5))
            .toList();
    Options options =
        Options.NONE.parse(ScanOptions.PATTERN, given).with(ScanOptions.ENCODING, charset.name());
    options =
        ngram == 0
            ? options.with(ScanOptions.LOOSE, true)
            : options.with(ScanOptions.NGRAM, (long) ngram);
    List<String> patterns =
        given.stream()
            .flatMap(pattern -> ngram == 0 ? Stream.of(pattern) : ngrams(fold(pattern), ngram))
            .distinct()
            .toList();

    List<String> words = draw(random, kinds, random.nextInt(150));
    List<String> gaps = random.ints(words.size() + 1, 0, GAPS.size()).mapToObj(GAPS::get).toList();
    StringBuilder text = new StringBuilder(random.nextBoolean() ? "" : gaps.get(words.size()));
    int[] starts = new int[words.size()];
    for (int i = 0; i < words.size(); i++) {
      starts[i] = text.toString().getBytes(charset).length;
      text.append(words.get(i))
          .append(i + 1 < words.size() || random.nextBoolean() ? gaps.get(i) : "");
    }
    List<String> expected = new ArrayList<>();
    for (int first = 0; first < words.size(); first++) {
      for (int last = first;
          last < Math.min(words.size(), first + 5)
              && (last == first || gaps.get(last - 1).codePoints().count() <= 256);
          last++) {
        for (String pattern : patterns) {
          if (fold(pattern).equals(fold(String.join(" ", words.subList(first, last + 1))))) {
            expected.add(
                starts[first]
                    + "-"
                    + (starts[last] + words.get(last).getBytes(charset).length)
                    + pattern);
          }
        }
      }
    }
    Query query = new Query(PatternLoader.load(options, false, FileInputStream::new), options);
    Path file = Bytes.write(Files.createTempFile("phrases", ""), text.toString().getBytes(charset));
    try {
      assertThat(
              Scans.of(
                      file,
                      query,
                      MatchDetail.NONE,
                      100 + random.nextInt(1 << random.nextInt(16)),
                      50 + random.nextInt(1 << random.nextInt(16)))
                  .matches())
          .map(match -> match.offset() + "-" + (match.offset() + match.length()) + match.pattern())
          .isEqualTo(expected);
    } finally {
      Files.delete(file);
    }
  }

  private static List<String> draw(Random random, int kinds, int count) {
    return random.ints(count, 0, kinds).mapToObj(WORDS::get).toList();
  }

  private static String fold(String phrase) {
    return phrase.replace("; ", " ").toLowerCase(Locale.ROOT);
  }

  private static Stream<String> ngrams(String phrase, int n) {
    List<String> words = List.of(phrase.split(" "));
    int length = Math.min(n, words.size());
    return IntStream.rangeClosed(0, words.size() - length)
        .mapToObj(i -> String.join(" ", words.subList(i, i + length)));
  }
}
