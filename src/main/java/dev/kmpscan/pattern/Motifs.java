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
 * Patterns with IUPAC ambiguity codes. A motif is one pattern on one strand. Expanding a whole
 * motif would multiply its keys by four for every N, so only its most selective part is expanded,
 * into the keys of {@link #seeds}. Wherever a seed is found, the motif is verified code by code.
 */
public final class Motifs implements Serializable {
  private static final long serialVersionUID = 1;

  /** Verification costs up to the motif's length for each candidate, so that length is limited. */
  static final int LONGEST_AMBIGUOUS = 1000;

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

  private final int strands;
  private final ByteStrings motifs;
  private final int[] seedOffsets;
  private final KeySet seeds;

  public Motifs(Patterns patterns, Options options, HeapLimit heap) {
    boolean ignoreCase = options.get(ScanOptions.IGNORE_CASE);
    strands = options.get(ScanOptions.BOTH_STRANDS) ? 2 : 1;
    ByteStrings.Builder all = new ByteStrings.Builder();
    for (int motif = 0; motif < strands * patterns.size(); motif++) {
      String codes = patterns.text(motif / strands);
      codes = motif % strands == 0 ? codes : Nucleotides.reverseComplement(codes);
      all.add(
          (ignoreCase ? codes.toUpperCase(Locale.ROOT) : codes)
              .getBytes(StandardCharsets.US_ASCII));
    }
    motifs = all.build();
    seedOffsets = new int[motifs.size()];
    seeds = KeySet.of(motifs.size(), this::seedSpellings, heap).orElseThrow();
  }

  /**
   * The seeds' keys. {@link KeySet#patternOf} gives a key's motif, and keys are spelled with T,
   * never U.
   */
  public KeySet seeds() {
    return seeds;
  }

  public int seedOffset(int motif) {
    return seedOffsets[motif];
  }

  public int largestSeedOffset() {
    return Arrays.stream(seedOffsets).max().orElse(0);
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

  public boolean matches(int motif, byte[] bases, int start) {
    for (int i = 0; i < motifs.length(motif); i++) {
      if ((CODE_BITS[motifs.byteAt(motif, i)] & BASE_BITS[bases[start + i] & 0xff]) == 0) {
        return false;
      }
    }
    return true;
  }

  private List<byte[]> seedSpellings(int motif) {
    byte[] codes = motifs.get(motif);
    Part seed = seedOf(codes);
    seedOffsets[motif] = seed.from();
    int count = 1;
    for (int i = seed.from(); i < seed.to(); i++) {
      count *= choices(codes[i]);
    }
    return IntStream.range(0, count).mapToObj(which -> spell(codes, seed, which)).toList();
  }

  /**
   * Chooses the most selective part of a motif. Among parts that are selective enough, it prefers
   * fewer spellings.
   */
  private static Part seedOf(byte[] codes) {
    Part best = new Part(0, codes.length);
    if (IntStream.range(0, codes.length).noneMatch(i -> choices(codes[i]) > 1)) {
      return best;
    }
    double bestWorth = Double.NEGATIVE_INFINITY;
    for (int from = 0; from < codes.length; from++) {
      int spellings = 1;
      for (int to = from + 1; to <= Math.min(codes.length, from + LONGEST_SEED); to++) {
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
