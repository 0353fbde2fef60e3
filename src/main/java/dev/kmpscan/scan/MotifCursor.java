package dev.kmpscan.scan;

import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.Motifs;
import dev.kmpscan.scan.buffer.Rewriter;
import dev.kmpscan.scan.buffer.SlidingBuffer;
import dev.kmpscan.text.TextView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the matches of {@link Motifs} by verifying the hits of their seeds. */
final class MotifCursor extends SeededCursor {
  /** For {@code --iupac} and {@code --mismatches}. */
  record Plan(Motifs motifs, Options options) implements KeyPlan {
    @Override
    public int longestMatch() {
      return motifs.longest();
    }

    @Override
    public boolean readsCharacters() {
      return false;
    }

    @Override
    public List<KeyCursor> open(TextView view) {
      return List.of(new MotifCursor(motifs, new Bases(options), view));
    }
  }

  private final Motifs motifs;
  private final Bases bases;
  private int motif;

  private MotifCursor(Motifs motifs, Bases bases, TextView view) {
    super(new HitCursor(motifs.seeds(), view, true, bases), motifs.largestSeedOffset());
    this.motifs = motifs;
    this.bases = bases;
  }

  @Override
  @Nullable Found verifySeed() {
    int seed = seeds.pattern;
    int at = seeds.start - motifs.seedOffset(seed);
    int length = motifs.length(motifs.motifOf(seed));
    boolean matches =
        owns(at)
            && at - from + length <= bases.length()
            && motifs.givesMatch(seed, bases.bytes(), at - from);
    return matches ? new Found(at, at + length, motifs.motifOf(seed)) : null;
  }

  @Override
  void identify(int index) {
    motif = index;
    pattern = motifs.patternOf(motif);
  }

  @Override
  int spelling() {
    return motifs.strandOf(motif);
  }

  @Override
  int mismatches() {
    return motifs.mismatches(motif, bases.bytes(), start - from);
  }

  /** The sequence with T for U under {@code --iupac}, and in capitals if case is ignored. */
  private static final class Bases extends Rewriter {
    private final byte[] table = new byte[256];
    private int origin;

    Bases(Options options) {
      boolean ignoreCase = options.get(ScanOptions.IGNORE_CASE);
      for (int value = 0; value < table.length; value++) {
        int base = ignoreCase && value >= 'a' && value <= 'z' ? value - 'a' + 'A' : value;
        boolean isUracil = options.get(ScanOptions.IUPAC) && (base == 'U' || base == 'u');
        table[value] = (byte) (isUracil ? base - 'U' + 'T' : base);
      }
    }

    @Override
    public void rewrite(SlidingBuffer buffer, TextView view, int from) {
      byte[] original = buffer.bytes();
      origin = from;
      length = buffer.limit() - from;
      if (bytes.length < original.length) {
        bytes = new byte[original.length];
      }
      for (int i = 0; i < length; i++) {
        bytes[i] = table[original[from + i] & 0xff];
      }
    }

    @Override
    public int lengthBefore(int index) {
      return index - origin;
    }

    @Override
    public int start(int index) {
      return origin + index;
    }

    @Override
    public int end(int index) {
      return origin + index;
    }
  }
}
