package dev.kmpscan.pattern;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.text.Nucleotides;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Patterns of sequences that have ambiguity codes, or that may match with mismatches. A motif is
 * one pattern on one strand. It is found by its seeds, and then verified letter by letter.
 *
 * <p>A motif is cut into one more piece than it may have mismatches, so that in any match some
 * piece matches exactly. Each piece has one seed. That is the whole piece unless it has codes:
 * expanding those would multiply its keys by four for every N, so only its most selective part is
 * expanded.
 */
public final class Motifs implements Serializable {
  private static final long serialVersionUID = 1;

  /** Verification costs up to the motif's length for each candidate, so that length is limited. */
  static final int LONGEST_INEXACT = 1000;

  /** A piece of one letter would be found nearly everywhere, and so would its pattern. */
  static final int SHORTEST_PIECE = 2;

  private static final int MOST_SPELLINGS = 256;
  private static final int LONGEST_SEED = 32;

  /** A seed with this many bits of information occurs by chance about once in a human genome. */
  private static final double ENOUGH_BITS = 32;

  /**
   * The set of bases that a byte stands for, in a pattern and in a text. Upper case uses the low
   * four bits, and lower case the high four.
   */
  private static final byte[] CODE_BITS = new byte[256];

  private static final byte[] BASE_BITS = new byte[256];

  static {
    for (int code = 'A'; code <= 'z'; code++) {
      CODE_BITS[code] = (byte) (Nucleotides.basesOf(code) << (code >= 'a' ? 4 : 0));
      BASE_BITS[code] = Nucleotides.isAmbiguous(code) ? 0 : CODE_BITS[code];
    }
  }

  private record Part(int from, int to) {}

  private final boolean hasCodes;
  private final int strands;
  private final int pieces;
  private final ByteStrings motifs;

  /** Where each seed lies in its motif. The seeds of a motif are numbered in a row. */
  private final int[] seedStarts;

  private final int[] seedEnds;
  private final KeySet seeds;

  public Motifs(Patterns patterns, Options options, HeapLimit heap) {
    boolean ignoreCase = options.get(ScanOptions.IGNORE_CASE);
    hasCodes = options.get(ScanOptions.IUPAC);
    strands = options.get(ScanOptions.BOTH_STRANDS) ? 2 : 1;
    pieces = options.find(ScanOptions.MISMATCHES).orElse(0L).intValue() + 1;

    ByteStrings.Builder all = new ByteStrings.Builder();
    for (int motif = 0; motif < strands * patterns.size(); motif++) {
      String codes = patterns.text(motif / strands);
      codes = hasCodes ? Nucleotides.withoutInosine(codes) : codes;
      codes = motif % strands == 0 ? codes : Nucleotides.reverseComplement(codes);
      all.add(
          (ignoreCase ? codes.toUpperCase(Locale.ROOT) : codes)
              .getBytes(StandardCharsets.US_ASCII));
    }
    motifs = all.build();
    seedStarts = new int[pieces * motifs.size()];
    seedEnds = new int[seedStarts.length];
    seeds = KeySet.of(seedStarts.length, this::seedSpellings, heap).orElseThrow();
  }

  /**
   * The seeds' keys. {@link KeySet#patternOf} gives a key's seed. With codes, keys have T and never
   * U.
   */
  public KeySet seeds() {
    return seeds;
  }

  public int motifOf(int seed) {
    return seed / pieces;
  }

  public int seedOffset(int seed) {
    return seedStarts[seed];
  }

  public int largestSeedOffset() {
    return Arrays.stream(seedStarts).max().orElse(0);
  }

  public int length(int motif) {
    return motifs.length(motif);
  }

  public int longest() {
    return motifs.longest();
  }

  public int patternOf(int motif) {
    return motif / strands;
  }

  /** Returns 0 for the forward strand and 1 for the reverse complement. */
  public int strandOf(int motif) {
    return motif % strands;
  }

  /**
   * Whether a seed that was found gives a match of its motif at {@code start}. Several seeds may be
   * found in one match, and only the first gives it.
   */
  public boolean givesMatch(int seed, byte[] bases, int start) {
    int motif = motifOf(seed);
    int before = mismatches(motif, 0, seedStarts[seed], bases, start);
    if (before + mismatches(motif, seedEnds[seed], length(motif), bases, start) >= pieces) {
      return false;
    }
    for (int earlier = motif * pieces; earlier < seed; earlier++) {
      if (mismatches(motif, seedStarts[earlier], seedEnds[earlier], bases, start) == 0) {
        return false;
      }
    }
    return true;
  }

  /** The mismatches of a match. */
  public int mismatches(int motif, byte[] bases, int start) {
    return mismatches(motif, 0, length(motif), bases, start);
  }

  /** Counts in the motif's letters {@code [from, to)}, and stops once there are too many. */
  private int mismatches(int motif, int from, int to, byte[] bases, int start) {
    int count = 0;
    for (int i = from; i < to && count < pieces; i++) {
      int code = motifs.byteAt(motif, i);
      int base = bases[start + i] & 0xff;
      count += (hasCodes ? (CODE_BITS[code] & BASE_BITS[base]) != 0 : code == base) ? 0 : 1;
    }
    return count;
  }

  private List<byte[]> seedSpellings(int seed) {
    byte[] codes = motifs.get(motifOf(seed));
    int piece = seed % pieces;
    Part whole = new Part(piece * codes.length / pieces, (piece + 1) * codes.length / pieces);
    Part part = hasCodes ? seedOf(codes, whole) : whole;
    seedStarts[seed] = part.from();
    seedEnds[seed] = part.to();
    if (!hasCodes) {
      return List.of(Arrays.copyOfRange(codes, part.from(), part.to()));
    }
    int count = 1;
    for (int i = part.from(); i < part.to(); i++) {
      count *= choices(codes[i]);
    }
    return IntStream.range(0, count).mapToObj(which -> spell(codes, part, which)).toList();
  }

  /**
   * Chooses the most selective part of a piece. Among parts that are selective enough, it prefers
   * fewer spellings.
   */
  private static Part seedOf(byte[] codes, Part piece) {
    Part best = piece;
    if (IntStream.range(piece.from(), piece.to()).noneMatch(i -> choices(codes[i]) > 1)) {
      return best;
    }

    double bestWorth = Double.NEGATIVE_INFINITY;
    for (int from = piece.from(); from < piece.to(); from++) {
      int spellings = 1;
      for (int to = from + 1; to <= Math.min(piece.to(), from + LONGEST_SEED); to++) {
        spellings *= choices(codes[to - 1]);
        if (spellings > MOST_SPELLINGS) {
          break;
        }
        double lost = Math.log(spellings) / Math.log(2);
        double worth = Math.min(ENOUGH_BITS, 2 * (to - from) - lost) - lost / 2;
        if (worth > bestWorth) {
          bestWorth = worth;
          best = new Part(from, to);
        }
      }
    }
    return best;
  }

  private static byte[] spell(byte[] codes, Part seed, int which) {
    byte[] bases = new byte[seed.to() - seed.from()];
    for (int i = 0, rest = which; i < bases.length; i++) {
      byte code = codes[seed.from() + i];
      int set = Nucleotides.basesOf(code);
      for (int skipped = rest % choices(code); skipped > 0; skipped--) {
        set &= set - 1;
      }
      rest /= choices(code);
      bases[i] =
          (byte) (Nucleotides.BASES.charAt(Integer.numberOfTrailingZeros(set)) | (code & 0x20));
    }
    return bases;
  }

  private static int choices(byte code) {
    return Integer.bitCount(Nucleotides.basesOf(code));
  }
}
