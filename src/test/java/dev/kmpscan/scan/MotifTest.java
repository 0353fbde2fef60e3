package dev.kmpscan.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.input.StreamText;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Seeds;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.Nucleotides;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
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

/** Both strands and ambiguity codes, against a search that compares every code at every place. */
class MotifTest {
  private static final Map<Character, String> MEANS = new HashMap<>();

  static {
    Stream.of("AA CC GG TT UT RAG YCT SCG WAT KGT MAC BCGT DAGT HACT VACG NACGT".split(" "))
        .forEach(entry -> MEANS.put(entry.charAt(0), entry.substring(1)));
  }

  @Property(seed = "1", tries = 400)
  @AddLifecycleHook(Seeds.ShareOfTries.class)
  void everySiteIsFoundOnceAndInOrder(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    boolean iupac = random.nextInt(4) > 0;
    boolean ignoreCase = random.nextBoolean();
    String text =
        draw(
            random,
            random.nextBoolean() ? "AT" : iupac ? "AACCGGTTUNat" : "AACCGGTTNat",
            random.nextInt(2000));
    List<String> patterns =
        Stream.generate(
                () ->
                    draw(
                        random,
                        iupac
                            ? random.nextBoolean() ? "ATNNNNWW" : "AAATTTCGURYSWKMBDHVNa"
                            : "AATTCGa",
                        1 + random.nextInt(1 << random.nextInt(6))))
            .limit(1 + random.nextInt(6))
            .distinct()
            .toList();
    List<String> expected = new ArrayList<>();
    for (int at = 0; at < text.length(); at++) {
      for (String pattern :
          patterns.stream().sorted(Comparator.comparingInt(String::length)).toList()) {
        for (boolean reverse : List.of(false, true)) {
          if (at + pattern.length() <= text.length()
              && matches(pattern, text.substring(at, at + pattern.length()), reverse, ignoreCase)) {
            expected.add(at + pattern + reverse);
          }
        }
      }
    }
    Patterns.Builder builder = new Patterns.Builder();
    patterns.forEach(builder::addText);
    Options options =
        Options.NONE
            .with(ScanOptions.BOTH_STRANDS, true)
            .with(ScanOptions.IUPAC, iupac)
            .with(ScanOptions.IGNORE_CASE, ignoreCase);
    MatchCursor cursor =
        new MatchCursor(
            new Query(builder.build(), options),
            MatchDetail.NONE,
            1 + random.nextInt(1 << random.nextInt(12)));
    cursor.open(
        StreamText.of(new ByteArrayInputStream(Bytes.utf8(text)), Encoding.utf8(), text.length()));
    List<String> found = new ArrayList<>();
    while (cursor.next()) {
      found.add(cursor.location().offset + patterns.get(cursor.pattern()) + cursor.isReverse());
    }
    assertThat(found).isEqualTo(expected);
  }

  @Test
  void theComplementOfRnaIsRna() {
    assertThat(Nucleotides.reverseComplement("AAuGRN")).isEqualTo("NYCaUU");
  }

  private static boolean matches(String pattern, String site, boolean reverse, boolean ignoreCase) {
    return IntStream.range(0, pattern.length())
        .allMatch(
            i -> {
              char code = pattern.charAt(i);
              char given = site.charAt(reverse ? site.length() - 1 - i : i);
              int base = "ACGT".indexOf(Character.toUpperCase(given == 'U' ? 'T' : given));
              return base >= 0
                  && (ignoreCase || Character.isLowerCase(code) == Character.isLowerCase(given))
                  && MEANS
                          .get(Character.toUpperCase(code))
                          .indexOf((reverse ? "TGCA" : "ACGT").charAt(base))
                      >= 0;
            });
  }

  private static String draw(Random random, String letters, int length) {
    return random
        .ints(length, 0, letters.length())
        .mapToObj(i -> letters.substring(i, i + 1))
        .collect(Collectors.joining());
  }
}
