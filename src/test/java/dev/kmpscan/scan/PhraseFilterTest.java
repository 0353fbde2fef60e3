package dev.kmpscan.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.PatternLoader;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Seeds;
import dev.kmpscan.text.Phrases;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/**
 * Long phrases, of which the filter lets only stretches through, against a search over a list of
 * words.
 */
class PhraseFilterTest {
  /** The first letter of each alphabet. They have one to four bytes, and most have capitals. */
  private static final int[] ALPHABETS = {
    'a', '0', 'à', 'α', 'а', 'ա', 'ب', 'क', 'ა', 'ḁ', 'あ', '中', '가', 0x10428, 0x20000
  };

  private static final List<byte[]> GAPS =
      Stream.concat(
              Stream.of(" ", " ", " ", ", ", "\n", "@[`{/:", "\u00a0", "’", "。", "\ud83d\ude00")
                  .map(Bytes::utf8),
              Stream.of("ff", "d020", "c1a1", "e4b820").map(HexFormat.of()::parseHex))
          .toList();

  private record Word(String folded, int start, int end) {}

  @Property(seed = "1", tries = 400)
  @AddLifecycleHook(Seeds.ShareOfTries.class)
  void nothingIsMissedInAnyScript(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    boolean splitsCjk = random.nextBoolean();
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    List<Word> words = write(random, text, splitsCjk);
    int ngram = random.nextBoolean() ? 0 : 1 + random.nextInt(15);
    int shortest = random.nextBoolean() ? 1 : 1 + random.nextInt(15);
    List<List<String>> items = new ArrayList<>();
    for (int left = 1 + random.nextInt(8); left > 0; left--) {
      int length = shortest + random.nextInt(12);
      int first =
          List.of(0, words.size() - length, random.nextInt(words.size() - length))
              .get(random.nextInt(3));
      items.add(words.subList(first, first + length).stream().map(Word::folded).toList());
    }

    Set<List<String>> phrases = new HashSet<>();
    for (List<String> item : items) {
      int length = ngram == 0 ? item.size() : Math.min(ngram, item.size());
      IntStream.rangeClosed(length, item.size())
          .forEach(end -> phrases.add(item.subList(end - length, end)));
    }
    List<String> folded = words.stream().map(Word::folded).toList();
    List<String> expected = new ArrayList<>();
    for (int first = 0; first < words.size(); first++) {
      for (int end = first + 1; end <= Math.min(words.size(), first + 30); end++) {
        if (phrases.contains(folded.subList(first, end))) {
          expected.add(words.get(first).start() + "-" + words.get(end - 1).end());
        }
      }
    }

    Options options =
        (ngram == 0
                ? Options.NONE.with(ScanOptions.LOOSE, true)
                : Options.NONE.with(ScanOptions.NGRAM, (long) ngram))
            .with(ScanOptions.CJK_WORDS, splitsCjk)
            .parse(
                ScanOptions.PATTERN, items.stream().map(item -> String.join(" ", item)).toList());
    Query query = new Query(PatternLoader.load(options, false, FileInputStream::new), options);
    Path file = Bytes.write(Files.createTempFile("phrases", ""), text.toByteArray());
    try {
      assertThat(
              Scans.of(file, query, MatchDetail.NONE, Long.MAX_VALUE, 500 + random.nextInt(1 << 15))
                  .matches())
          .map(match -> match.offset() + "-" + (match.offset() + match.length()))
          .isNotEmpty()
          .isEqualTo(expected);
    } finally {
      Files.delete(file);
    }
  }

  @Example
  void everyLetterIsFoundByItsFoldedForm() throws IOException {
    int[] letters =
        IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
            .filter(next -> Phrases.fold(next) != Phrases.GAP)
            .toArray();
    Options options =
        Options.NONE
            .with(ScanOptions.NGRAM, 1L)
            .parse(
                ScanOptions.PATTERN, IntStream.of(letters).mapToObj(Character::toString).toList());
    StreamSearch search =
        new StreamSearch(
            new Query(PatternLoader.load(options, false, FileInputStream::new), options));
    for (int letter : letters) {
      List<String> found = new ArrayList<>();
      search.search(
          Bytes.utf8(Character.toString(letter)), false, match -> found.add(match.match()));
      assertThat(found).containsExactly(Character.toString(letter));
    }
  }

  /**
   * Words from two alphabets, in any case. A character that is a word alone may touch its
   * neighbours.
   */
  private static List<Word> write(Random random, ByteArrayOutputStream text, boolean splitsCjk) {
    int[] alphabets = random.ints(2, 0, ALPHABETS.length).map(i -> ALPHABETS[i]).toArray();
    List<Word> words = new ArrayList<>();
    boolean wasAlone = false;
    for (int left = 40 + random.nextInt(4000); left > 0; left--) {
      int first = alphabets[random.nextInt(2)];
      boolean isAlone = splitsCjk && (first == 'あ' || first == '中' || first == 0x20000);
      if (!words.isEmpty() && !((isAlone || wasAlone) && random.nextBoolean())) {
        text.writeBytes(GAPS.get(random.nextInt(GAPS.size())));
      }
      int start = text.size();
      StringBuilder word = new StringBuilder();
      for (int letter :
          random
              .ints(isAlone ? 1 : 1 + random.nextInt(1 + random.nextInt(12)), first, first + 6)
              .toArray()) {
        word.appendCodePoint(Character.toLowerCase(letter));
        text.writeBytes(
            Bytes.utf8(
                Character.toString(random.nextBoolean() ? letter : Character.toUpperCase(letter))));
      }
      words.add(new Word(word.toString(), start, text.size()));
      wasAlone = isAlone;
    }
    return words;
  }
}
