package dev.kmpscan.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.input.StreamText;
import dev.kmpscan.match.filter.Filter;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Matching;
import dev.kmpscan.testing.Seeds;
import dev.kmpscan.text.CaseFolding;
import dev.kmpscan.text.Encoding;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.junit.jupiter.api.Test;

/** Folding only where it must finds what folding every character finds. */
class CaselessTest {
  private record Match(long offset, long length, int pattern) {}

  /** Each holds the forms of one character. */
  private static final List<int[]> LETTERS =
      IntStream.range(0, Character.MAX_CODE_POINT)
          .filter(form -> CaseFolding.fold(form) != form)
          .boxed()
          .collect(Collectors.groupingBy(CaseFolding::fold))
          .entrySet()
          .stream()
          .sorted(Map.Entry.comparingByKey())
          .map(forms -> Stream.concat(Stream.of(forms.getKey()), forms.getValue().stream()))
          .map(forms -> forms.mapToInt(form -> form).toArray())
          .toList();

  private static final List<int[]> RESIZED =
      LETTERS.stream()
          .filter(
              forms -> Arrays.stream(forms).map(form -> utf8(form).length).distinct().count() > 1)
          .toList();

  private static final List<String> OTHER_ENCODINGS =
      List.of(
          "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1251", "ISO-8859-7", "IBM037", "Shift_JIS");

  @Test
  void everyFormOfEveryLetterMatches() throws IOException {
    for (int[] forms : LETTERS) {
      byte[] text = Bytes.utf8(" ".repeat(40) + new String(forms, 0, forms.length));
      assertThat(search(List.of(Character.toString(forms[0])), text, Encoding.utf8(), 100))
          .hasSize(forms.length);
    }
  }

  @Test
  void everyLetterOfEveryCodePageMatchesInEachCase() throws IOException {
    byte[] text = new byte[256];
    IntStream.range(0, text.length).forEach(value -> text[value] = (byte) value);
    for (Charset charset : Charset.availableCharsets().values()) {
      if (charset.canEncode() && charset.newEncoder().maxBytesPerChar() == 1) {
        Encoding encoding = Encoding.named(charset.name());
        List<String> letters =
            encoding
                .decode(text)
                .codePoints()
                .filter(Character::isLetter)
                .map(CaseFolding::fold)
                .distinct()
                .mapToObj(Character::toString)
                .toList();
        if (!letters.isEmpty()) {
          // In a text with few letters, so that the filters are used.
          byte[] sparse = Arrays.copyOf(text, Filter.STRIPE);
          assertThat(search(letters, sparse, encoding, 0))
              .as(charset.name())
              .isEqualTo(naiveSearch(letters, sparse, encoding));
        }
      }
    }
  }

  @Property(seed = "1", tries = 450)
  @AddLifecycleHook(Seeds.ShareOfTries.class)
  void matchesAreThoseOfANaiveSearch(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Charset charset =
        Charset.forName(random.nextInt(3) > 0 ? "UTF-8" : any(random, OTHER_ENCODINGS));
    Encoding encoding = Encoding.named(charset.name());
    List<int[]> own =
        LETTERS.stream()
            .filter(forms -> encoding.encode(Character.toString(forms[0])).isPresent())
            .toList();
    List<int[]> alphabet = new ArrayList<>();
    for (int size = 2 + random.nextInt(8); size > 0; size--) {
      List<int[]> kind = List.of(LETTERS.subList(0, 26), own, RESIZED).get(random.nextInt(3));
      alphabet.add(any(random, kind));
    }
    List<List<int[]>> words = new ArrayList<>();
    for (int count = 1 + random.nextInt(1 << random.nextInt(8)); count > 0; count--) {
      words.add(Stream.generate(() -> any(random, alphabet)).limit(1 + random.nextInt(9)).toList());
    }
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    int spacing = 1 << random.nextInt(9);
    for (int size = random.nextInt(32 << random.nextInt(11)); text.size() < size; ) {
      switch (random.nextInt(5)) {
        case 0 -> text.writeBytes(" ".repeat(random.nextInt(spacing)).getBytes(charset));
        case 1 ->
            text.writeBytes(
                damaged(
                    spell(any(random, words), random).getBytes(charset), encoding.unit(), random));
        case 2 -> text.writeBytes(spell(List.of(any(random, LETTERS)), random).getBytes(charset));
        default -> text.writeBytes(spell(any(random, words), random).getBytes(charset));
      }
    }
    List<String> patterns = words.stream().map(word -> spell(word, random)).distinct().toList();
    int block = random.nextBoolean() ? 0 : 20 + random.nextInt(300);
    assertThat(search(patterns, text.toByteArray(), encoding, block))
        .isEqualTo(naiveSearch(patterns, text.toByteArray(), encoding));
  }

  private static byte[] damaged(byte[] word, int unit, Random random) {
    int cut = random.nextInt(word.length) & -unit;
    return random.nextBoolean()
        ? Arrays.copyOf(word, cut)
        : Arrays.copyOfRange(word, cut, word.length);
  }

  private static String spell(List<int[]> word, Random random) {
    return word.stream()
        .map(forms -> Character.toString(forms[random.nextInt(forms.length)]))
        .collect(Collectors.joining());
  }

  private static List<Match> search(List<String> texts, byte[] text, Encoding encoding, int block)
      throws IOException {
    Patterns.Builder patterns = new Patterns.Builder();
    texts.forEach(patterns::addText);
    Query query = new Query(patterns.build(), Matching.of(true, false, false, "UTF-8", false));
    MatchCursor cursor = new MatchCursor(query, MatchDetail.NONE, block);
    cursor.open(StreamText.of(new ByteArrayInputStream(text), encoding, text.length));
    List<Match> matches = new ArrayList<>();
    while (cursor.next()) {
      matches.add(new Match(cursor.location().offset, cursor.location().length, cursor.pattern()));
    }
    return matches;
  }

  private static List<Match> naiveSearch(List<String> patterns, byte[] text, Encoding encoding) {
    int[] folded = new int[text.length];
    int[] offsets = new int[text.length + 1];
    int size = 0;
    for (; offsets[size] < text.length; size++) {
      int decoded = encoding.decode(text, offsets[size], text.length);
      int character = Encoding.codePointOf(decoded);
      folded[size] = character == Encoding.INVALID ? -1 : CaseFolding.fold(character);
      offsets[size + 1] = offsets[size] + Encoding.lengthOf(decoded);
    }
    List<Match> matches = new ArrayList<>();
    for (int pattern = 0; pattern < patterns.size(); pattern++) {
      int[] key = patterns.get(pattern).codePoints().map(CaseFolding::fold).toArray();
      for (int start = 0, end = key.length; end <= size; start++, end++) {
        if (Arrays.equals(folded, start, end, key, 0, key.length)) {
          matches.add(new Match(offsets[start], offsets[end] - offsets[start], pattern));
        }
      }
    }
    matches.sort(Comparator.comparingLong(Match::offset).thenComparingLong(Match::length));
    return matches;
  }

  private static <T> T any(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static byte[] utf8(int character) {
    return Bytes.utf8(Character.toString(character));
  }
}
