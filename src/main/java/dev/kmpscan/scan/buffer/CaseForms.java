package dev.kmpscan.scan.buffer;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.bytes.Words;
import dev.kmpscan.match.Matcher;
import dev.kmpscan.match.filter.MaskedKey;
import dev.kmpscan.text.CaseFolding;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The other cases in which UTF-8 text may spell some folded keys. Most forms are as long as the
 * character that they fold to, and differ from it in a bit or two. A few are <em>resized</em>, such
 * as the Kelvin sign and the long s, and move all that follows them.
 */
public final class CaseForms {
  /** With more keys, no filter tells them from the text before it is folded. */
  private static final int MOST_MASKED = 64;

  /** A filter needs no more of a key than this many characters. */
  private static final int MASKED_LENGTH = 256;

  /** Only the first two planes have case. */
  private static final int CASED_END = 0x20000;

  /** By a folded character, its other forms in UTF-8. */
  private static final Map<Integer, List<byte[]>> FORMS =
      IntStream.range(0, CASED_END)
          .filter(form -> CaseFolding.fold(form) != form)
          .boxed()
          .collect(
              Collectors.groupingBy(
                  CaseFolding::fold, Collectors.mapping(CaseForms::utf8, Collectors.toList())));

  /** They match every spelling of the keys that has no resized form. Empty for a long list. */
  final List<MaskedKey> masked = new ArrayList<>();

  /** Finds the first two bytes of resized forms, if the keys have any. */
  final @Nullable Matcher resized;

  /** By two bytes, the first one lower: 1 if some other form outside ASCII starts so. */
  final byte @Nullable [] startsWideForm;

  public CaseForms(Stream<String> foldedKeys, int count) {
    BitSet characters = new BitSet();
    foldedKeys.forEach(
        key -> {
          key.codePoints().forEach(characters::set);
          if (count <= MOST_MASKED) {
            masked.add(mask(key));
          }
        });
    BitSet resizedStarts = new BitSet();
    BitSet wideStarts = new BitSet();
    for (int character : characters.stream().filter(FORMS::containsKey).toArray()) {
      for (byte[] form : formsOf(character)) {
        if (form.length > 1) {
          BitSet starts = form.length == utf8(character).length ? wideStarts : resizedStarts;
          starts.set(Words.pairAt(form, 0));
        }
      }
    }
    resized = resizedStarts.isEmpty() ? null : matcherOf(resizedStarts);
    startsWideForm = wideStarts.isEmpty() ? null : tableOf(wideStarts);
  }

  private static MaskedKey mask(String key) {
    int[] characters = key.codePoints().limit(MASKED_LENGTH).toArray();
    byte[] bytes = new String(characters, 0, characters.length).getBytes(StandardCharsets.UTF_8);
    byte[] ignored = new byte[bytes.length];
    int at = 0;
    for (int character : characters) {
      int length = utf8(character).length;
      for (byte[] form : formsOf(character)) {
        for (int i = 0; form.length == length && i < length; i++) {
          ignored[at + i] |= (byte) (form[i] ^ bytes[at + i]);
        }
      }
      at += length;
    }
    return new MaskedKey(bytes, ignored);
  }

  private static Matcher matcherOf(BitSet pairs) {
    ByteStrings.Builder keys = new ByteStrings.Builder();
    pairs.stream().forEach(pair -> keys.add(new byte[] {(byte) pair, (byte) (pair >> Byte.SIZE)}));
    return Matcher.of(keys.build(), Long.MAX_VALUE);
  }

  private static byte[] tableOf(BitSet pairs) {
    byte[] table = new byte[1 << Short.SIZE];
    pairs.stream().forEach(pair -> table[pair] = 1);
    return table;
  }

  private static List<byte[]> formsOf(int character) {
    return FORMS.getOrDefault(character, List.of());
  }

  private static byte[] utf8(int character) {
    return Character.toString(character).getBytes(StandardCharsets.UTF_8);
  }
}
