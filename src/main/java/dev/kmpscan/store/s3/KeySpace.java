package dev.kmpscan.store.s3;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Guesses from one page of keys where later pages lie. It reads keys as numbers, whose digit at
 * each place is one of the characters that the page has there, or another of their kind. The pages
 * to come are taken to span as much as this one.
 */
final class KeySpace {
  /** An open-ended range is cut this many pages ahead. */
  private static final BigInteger MOST_PAGES = BigInteger.valueOf(32);

  /** Each part of a range should have at least this many. */
  private static final BigInteger LEAST_PAGES = BigInteger.TWO;

  private static final List<String> KINDS =
      List.of("0123456789", "ABCDEFGHIJKLMNOPQRSTUVWXYZ", "abcdefghijklmnopqrstuvwxyz");

  /** Characters further past the first difference hardly move a cut. */
  private static final int PRECISION = 8;

  /**
   * A word that the whole page shares, such as {@code hour} in {@code hour=07}, is taken to be
   * constant.
   */
  private static final Pattern WORD = Pattern.compile("[A-Za-z]{3,}+(?=[^0-9])");

  private final String first;
  private final String last;

  /** The sorted code points that can stand at each place. */
  private final List<int[]> digits = new ArrayList<>();

  KeySpace(List<String> page) {
    first = page.get(0);
    last = page.get(page.size() - 1);
    List<int[]> keys = page.stream().map(key -> key.codePoints().toArray()).toList();
    int[] lowest = keys.get(0);
    int shared = Math.max(0, Arrays.mismatch(lowest, keys.get(keys.size() - 1)));
    for (int place = 0; place < shared + PRECISION; place++) {
      digits.add(digitsAt(keys, place));
    }
    String prefix = new String(lowest, 0, shared);
    for (MatchResult word : WORD.matcher(prefix).results().toList()) {
      int start = prefix.codePointCount(0, word.start());
      for (int place = start; place < start + word.group().length(); place++) {
        digits.set(place, new int[] {lowest[place]});
      }
    }
  }

  /** A key between the page's last and {@code end}, if enough pages seem to lie between them. */
  Optional<String> cutBefore(@Nullable String end) {
    BigInteger from = number(last);
    BigInteger page = from.subtract(number(first)).max(BigInteger.ONE);
    BigInteger to = number(end == null ? Character.toString(Character.MAX_CODE_POINT) : end);
    BigInteger step = to.subtract(from).shiftRight(1).min(page.multiply(MOST_PAGES));
    return step.compareTo(page.multiply(LEAST_PAGES)) < 0
        ? Optional.empty()
        : Optional.of(key(from.add(step)));
  }

  private static int[] digitsAt(List<int[]> keys, int place) {
    int[] seen =
        keys.stream()
            .filter(key -> place < key.length)
            .mapToInt(key -> key[place])
            .distinct()
            .toArray();
    IntStream ofTheirKinds =
        KINDS.stream()
            .filter(kind -> IntStream.of(seen).anyMatch(next -> kind.indexOf(next) >= 0))
            .flatMapToInt(String::chars);
    return seen.length == 0
        ? new int[] {'0'}
        : IntStream.concat(IntStream.of(seen), ofTheirKinds).distinct().sorted().toArray();
  }

  private BigInteger number(String key) {
    int[] characters = key.codePoints().toArray();
    BigInteger number = BigInteger.ZERO;
    boolean isExact = true;
    for (int place = 0; place < digits.size(); place++) {
      int[] allowed = digits.get(place);
      int found =
          isExact && place < characters.length
              ? Arrays.binarySearch(allowed, characters[place])
              : 0;
      // A character that is no digit counts as the next one that is, and what follows it as zeros.
      isExact &= found >= 0;
      number =
          number
              .multiply(BigInteger.valueOf(allowed.length))
              .add(BigInteger.valueOf(found < 0 ? -found - 1 : found));
    }
    return number;
  }

  private String key(BigInteger number) {
    int[] characters = new int[digits.size()];
    BigInteger left = number;
    for (int place = characters.length - 1; place >= 0; place--) {
      BigInteger[] parts = left.divideAndRemainder(BigInteger.valueOf(digits.get(place).length));
      characters[place] = digits.get(place)[parts[1].intValue()];
      left = parts[0];
    }
    return new String(characters, 0, characters.length);
  }
}
