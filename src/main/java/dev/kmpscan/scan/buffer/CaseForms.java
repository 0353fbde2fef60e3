package dev.kmpscan.scan.buffer;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.bytes.Swar;
import dev.kmpscan.match.Matcher;
import dev.kmpscan.text.CaseFolding;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The other cases in which UTF-8 text may spell some folded keys. Most forms are as long as the
 * character that they fold to, and differ from it in a bit or two. A few are <em>resized</em>, such
 * as the Kelvin sign and the long s, and move all that follows them.
 */
public final class CaseForms {
  /** They pass every spelling of the keys that has no resized form. */
  final CaseFilters filters;

  final int longestKey;

  /** Finds the first two bytes of resized forms, if the keys have any. */
  final @Nullable Matcher resized;

  /**
   * Indexed by two bytes, little-endian. An entry is 1 if a multibyte form that is not resized
   * starts with them.
   */
  final byte @Nullable [] startsMultibyteForm;

  public CaseForms(FoldedKeys keys) {
    BitSet characters = new BitSet();
    keys.stream().flatMapToInt(String::codePoints).forEach(characters::set);
    BitSet resizedStarts = new BitSet();
    BitSet multibyteStarts = new BitSet();
    for (int character : characters.stream().toArray()) {
      for (byte[] form : formsOf(character).skip(1).toList()) {
        if (form.length > 1) {
          BitSet starts = form.length == utf8(character).length ? multibyteStarts : resizedStarts;
          starts.set(Swar.pairAt(form, 0));
        }
      }
    }
    resized = resizedStarts.isEmpty() ? null : matcherOf(resizedStarts);
    startsMultibyteForm = multibyteStarts.isEmpty() ? null : tableOf(multibyteStarts);
    longestKey = keys.matcher().longest();
    // If only ASCII letters have other cases, folding is as fast as a CaseBlindFilter, so none is
    // used.
    filters = new CaseFilters(keys, CaseForms::formsInPlace, startsMultibyteForm != null);
  }

  private static List<byte[]> formsInPlace(int character) {
    return formsOf(character).filter(form -> form.length == utf8(character).length).toList();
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

  private static Stream<byte[]> formsOf(int character) {
    return CaseFolding.formsOf(character).mapToObj(CaseForms::utf8);
  }

  private static byte[] utf8(int character) {
    return Character.toString(character).getBytes(StandardCharsets.UTF_8);
  }
}
