package dev.kmpscan.scan.buffer;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.bytes.Words;
import dev.kmpscan.match.Matcher;
import dev.kmpscan.match.filter.CaseBlindFilter;
import dev.kmpscan.match.filter.Filter;
import dev.kmpscan.match.filter.FilterPlan;
import dev.kmpscan.match.filter.Kernels;
import dev.kmpscan.match.filter.MaskedKey;
import dev.kmpscan.match.filter.ProbeFilter;
import dev.kmpscan.text.CaseFolding;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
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
  /** So few keys are looked for in the stored bytes themselves. */
  private static final int MOST_MASKED = 8;

  /** More keys would take an executor too long to plan for. */
  private static final int MOST_BLINDED = 100_000;

  /** A key is cut short where it would get more blinded spellings. */
  private static final int MOST_SPELLINGS = 8;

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
  private final List<MaskedKey> masked;

  /** The same for blinded text. Empty if only ASCII has other cases, which is quick to fold. */
  private final List<FilterPlan> blindPlans;

  /** Finds the first two bytes of resized forms, if the keys have any. */
  final @Nullable Matcher resized;

  /** By two bytes, the first one lower: 1 if some other form outside ASCII starts so. */
  final byte @Nullable [] startsWideForm;

  public CaseForms(Supplier<Stream<String>> foldedKeys, int count) {
    BitSet characters = new BitSet();
    foldedKeys.get().flatMapToInt(String::codePoints).forEach(characters::set);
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
    masked = count > MOST_MASKED ? List.of() : foldedKeys.get().map(CaseForms::mask).toList();
    blindPlans =
        wideStarts.isEmpty() || count > MOST_BLINDED ? List.of() : planFor(foldedKeys.get());
  }

  /** Filters that each let through every spelling of the keys that has no resized form. */
  List<Filter> newFilters() {
    List<Filter> filters = new ArrayList<>();
    if (masked.size() == 1) {
      filters.addAll(ProbeFilter.all(masked.get(0)));
    } else if (!masked.isEmpty()) {
      filters.add(Kernels.BEST.shortListFilter(masked));
    }
    blindPlans.forEach(plan -> filters.add(new CaseBlindFilter(plan.newFilter())));
    return filters;
  }

  private static List<FilterPlan> planFor(Stream<String> foldedKeys) {
    ByteStrings.Builder heads = new ByteStrings.Builder();
    foldedKeys.flatMap(key -> blindedHeads(key).stream()).forEach(heads::add);
    return FilterPlan.choose(heads.build());
  }

  /** Each blinded spelling of as much of the key as a filter can use. */
  private static List<byte[]> blindedHeads(String key) {
    List<byte[]> heads = List.of(new byte[0]);
    for (int character : key.codePoints().limit(CaseBlindFilter.LONGEST_KEY).toArray()) {
      List<byte[]> forms = blindedForms(character);
      if (heads.size() * forms.size() > MOST_SPELLINGS
          || heads.get(0).length + forms.get(0).length > CaseBlindFilter.LONGEST_KEY) {
        break;
      }
      List<byte[]> longer = new ArrayList<>();
      heads.forEach(head -> forms.forEach(form -> longer.add(joined(head, form))));
      heads = longer;
    }
    return heads;
  }

  /** At most four, as no character has more forms. */
  private static List<byte[]> blindedForms(int character) {
    List<byte[]> forms = new ArrayList<>(List.of(CaseBlindFilter.blinded(utf8(character))));
    for (byte[] form : formsOf(character)) {
      byte[] blinded = CaseBlindFilter.blinded(form);
      if (form.length == forms.get(0).length && !Arrays.equals(blinded, forms.get(0))) {
        forms.add(blinded);
      }
    }
    return forms;
  }

  private static byte[] joined(byte[] first, byte[] second) {
    byte[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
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
