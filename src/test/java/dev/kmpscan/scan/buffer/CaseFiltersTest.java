package dev.kmpscan.scan.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.match.Matcher;
import dev.kmpscan.match.filter.Filter;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.text.CaseFolding;
import dev.kmpscan.text.Encoding;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each filter by itself, as a search would stand down one that lets much through. */
class CaseFiltersTest {
  private static final List<String> ALPHABETS =
      List.of("abeksz-", "абвдеёорстъя ", "αάβθικμπσω", "aāéßÿłśž", "աբգաֆ", "აბგ", "𐐨𐐩𐑏汉");

  @Property(seed = "1", tries = 150)
  void everySpellingPassesEveryFilter(@ForAll long seed) {
    Random random = new Random(seed);
    Encoding encoding = Encoding.named(random.nextBoolean() ? "UTF-8" : "UTF-16LE");
    int[] letters = ALPHABETS.get(random.nextInt(ALPHABETS.size())).codePoints().toArray();
    List<String> words =
        Stream.generate(
                () ->
                    random
                        .ints(2 + random.nextInt(2 << random.nextInt(6)), 0, letters.length)
                        .mapToObj(i -> Character.toString(letters[i]))
                        .collect(Collectors.joining()))
            .limit(1 + random.nextInt(1 << random.nextInt(9)))
            .toList();
    byte[][] utf8 = words.stream().map(Bytes::utf8).toArray(byte[][]::new);
    FoldedKeys keys =
        new FoldedKeys(Matcher.of(ByteStrings.of(utf8), Long.MAX_VALUE), () -> Stream.of(utf8));
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    IntStream.Builder starts = IntStream.builder();
    while (text.size() < Filter.STRIPE) {
      starts.add(text.size());
      String word = words.get(random.nextInt(words.size()));
      word.codePoints().forEach(letter -> text.writeBytes(anyForm(letter, encoding, random)));
    }
    int[] expected = starts.build().toArray();
    byte[] padded = Arrays.copyOf(text.toByteArray(), text.size() + Filter.PADDING);
    List<Filter> filters =
        (encoding.isUtf8() ? new CaseForms(keys).filters : CaseFilters.of(keys, encoding))
            .newFilters();
    boolean ascii = words.stream().allMatch(word -> word.chars().allMatch(next -> next < 0x80));
    assertThat(!filters.isEmpty() || ascii).isTrue();
    for (Filter filter : filters) {
      int[] out = new int[Filter.STRIPE];
      assertThat(Arrays.copyOf(out, filter.candidates(padded, 0, Filter.STRIPE, out)))
          .as(filter.name())
          .containsSubsequence(expected);
    }
  }

  /** Any form that is as long as the folded one. */
  private static byte[] anyForm(int folded, Encoding encoding, Random random) {
    List<byte[]> forms =
        CaseFolding.formsOf(folded)
            .mapToObj(form -> encoding.encode(Character.toString(form)).orElseThrow())
            .toList();
    byte[] form = forms.get(random.nextInt(forms.size()));
    return form.length == forms.get(0).length ? form : forms.get(0);
  }
}
