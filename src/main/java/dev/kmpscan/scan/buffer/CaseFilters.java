package dev.kmpscan.scan.buffer;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.match.MaskedSearcher;
import dev.kmpscan.match.filter.CaseBlindFilter;
import dev.kmpscan.match.filter.Filter;
import dev.kmpscan.match.filter.FilterSelector;
import dev.kmpscan.match.filter.Kernels;
import dev.kmpscan.match.filter.MaskedKey;
import dev.kmpscan.match.filter.ProbeFilter;
import dev.kmpscan.match.filter.gram.FilterPlan;
import dev.kmpscan.text.CaseFolding;
import dev.kmpscan.text.Encoding;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Prefilters that run on text before it is folded, and pass every spelling of some case-folded
 * keys. All forms of a character must have the same length in the text's encoding.
 */
public final class CaseFilters {
  /** Up to this many keys are searched as {@link MaskedKey}s, directly in the stored bytes. */
  private static final int MOST_MASKED = 8;

  /** More keys would take an executor too long to plan for. */
  private static final int MOST_BLINDED = 100_000;

  /** A filter needs no more of a key than this many characters. */
  private static final int MASKED_LENGTH = 256;

  /** A key is cut short where it would get more blinded spellings. No character has so many. */
  private static final int MOST_SPELLINGS = 8;

  /** The cycles to copy, fold and search the text at a candidate. */
  private static final double CANDIDATE_COST = 120;

  private static final CaseFilters NONE = new CaseFilters();

  private final List<MaskedKey> masked;
  private final List<FilterPlan> blindPlans;

  private CaseFilters() {
    masked = List.of();
    blindPlans = List.of();
  }

  /**
   * If {@code blinds} is false, no {@link CaseBlindFilter} is planned, so a long list gets no
   * filters.
   */
  CaseFilters(FoldedKeys keys, IntFunction<List<byte[]>> formsOf, boolean blinds) {
    Map<Integer, List<byte[]>> known = new HashMap<>();
    Function<String, List<List<byte[]>>> spell =
        key ->
            key.codePoints()
                .limit(MASKED_LENGTH)
                .mapToObj(character -> known.computeIfAbsent(character, formsOf::apply))
                .toList();
    // A key with a character that has no form cannot match.
    Supplier<Stream<List<List<byte[]>>>> spelled =
        () -> keys.stream().map(spell).filter(key -> key.stream().noneMatch(List::isEmpty));
    masked = keys.count() > MOST_MASKED ? List.of() : spelled.get().map(CaseFilters::mask).toList();
    blindPlans = blinds && keys.count() <= MOST_BLINDED ? planFor(spelled.get()) : List.of();
  }

  /** For an encoding other than UTF-8. One that cannot be searched as bytes gets no filters. */
  public static CaseFilters of(FoldedKeys keys, Encoding encoding) {
    if (!encoding.canBeSearchedAsBytes()) {
      return NONE;
    }
    return new CaseFilters(
        keys,
        character ->
            CaseFolding.formsOf(character)
                .mapToObj(form -> encoding.encode(Character.toString(form)))
                .flatMap(Optional::stream)
                .toList(),
        /* blinds= */ true);
  }

  /**
   * A searcher that finds candidates with these filters, or null if the patterns allow no filter.
   *
   * @param perByte the cycles per byte of the alternative, which is to fold all of the text
   */
  @Nullable MaskedSearcher newSearcher(double perByte) {
    List<Filter> filters = newFilters();
    double searching = filters.stream().mapToDouble(Filter::cost).min().orElse(0);
    return filters.isEmpty()
        ? null
        : new MaskedSearcher(
            filters, new FilterSelector.Costs("folding", perByte + searching, CANDIDATE_COST));
  }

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

  private static MaskedKey mask(List<List<byte[]>> key) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ByteArrayOutputStream ignored = new ByteArrayOutputStream();
    for (List<byte[]> forms : key) {
      byte[] first = forms.get(0);
      bytes.writeBytes(first);
      for (int i = 0; i < first.length; i++) {
        int differing = 0;
        for (byte[] form : forms) {
          differing |= form[i] ^ first[i];
        }
        ignored.write(differing);
      }
    }
    return new MaskedKey(bytes.toByteArray(), ignored.toByteArray());
  }

  private static List<FilterPlan> planFor(Stream<List<List<byte[]>>> keys) {
    ByteStrings.Builder heads = new ByteStrings.Builder();
    keys.forEach(key -> blindedHeads(key).forEach(heads::add));
    return heads.size() == 0 ? List.of() : FilterPlan.choose(heads.build());
  }

  /** Each blinded spelling of as much of the key as a filter can use. */
  private static List<byte[]> blindedHeads(List<List<byte[]>> key) {
    List<byte[]> heads = List.of(new byte[0]);
    for (List<byte[]> forms : key) {
      Set<byte[]> blinded = new TreeSet<>(Arrays::compare);
      forms.forEach(form -> blinded.add(CaseBlindFilter.blinded(form)));
      if (heads.size() * blinded.size() > MOST_SPELLINGS
          || heads.get(0).length + forms.get(0).length > CaseBlindFilter.LONGEST_KEY) {
        break;
      }
      List<byte[]> longer = new ArrayList<>();
      heads.forEach(head -> blinded.forEach(form -> longer.add(joined(head, form))));
      heads = longer;
    }
    return heads;
  }

  private static byte[] joined(byte[] first, byte[] second) {
    byte[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
