package dev.kmpscan.codec.split;

import dev.kmpscan.codec.CompressedInput;
import dev.kmpscan.codec.Decompressor;
import dev.kmpscan.codec.Inflater;
import dev.kmpscan.codec.Seam;
import dev.kmpscan.codec.SeamKind;
import dev.kmpscan.diagnostic.FileFault;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.function.IntPredicate;

/** Guesses a seam: the first place that looks like one, and from which decoding goes well. */
final class SeamSearch {
  private static final int STEP = 256 << 10;

  /**
   * A trial decodes more than one stored block of deflate or zstd. A false seam, in a compressed
   * file stored inside such a block, then fails at the block's end.
   */
  private static final int TRIAL_BYTES = 192 << 10;

  /**
   * bzip2 and xz get a shorter trial, because they decode slowly and their block headers rarely
   * occur by chance.
   */
  private static final int SHORT_TRIAL_BYTES = 16 << 10;

  private static final int TRIAL_CONTENT = 1 << 20;

  /**
   * Trials may take this many bytes' work for each byte searched, which keeps the search linear.
   */
  private static final int TRIAL_BUDGET = 64;

  private final SeamLayout layout;
  private final int trialBytes;
  private final byte[] bytes;
  private final byte[] content = new byte[64 << 10];
  private int limit;
  private long budget;

  private SeamSearch(SeamLayout layout) {
    SeamKind kind = layout.kind();
    this.layout = layout;
    this.trialBytes =
        kind == SeamKind.BZIP2_BLOCK || kind == SeamKind.XZ_BLOCK ? SHORT_TRIAL_BYTES : TRIAL_BYTES;
    this.bytes = new byte[STEP + trialBytes];
  }

  /** Among the bits {@code [from, to)}, where {@code from} starts a byte. */
  static Optional<Seam> first(SeamLayout layout, StoredBytes file, long from, long to)
      throws IOException {
    return new SeamSearch(layout).search(file.from(from >>> 3), from, to);
  }

  private Optional<Seam> search(InputStream stored, long from, long to) throws IOException {
    IntPredicate signs = layout.kind().signsIn(bytes);
    int alignment = layout.kind().alignment();
    for (long origin = from; origin < to; origin += (long) STEP * Byte.SIZE) {
      limit += stored.readNBytes(bytes, limit, bytes.length - limit);
      budget += (long) TRIAL_BUDGET * STEP;
      int end = (int) Math.min(to - origin, (long) Math.min(limit, STEP) * Byte.SIZE);
      for (int bit = Math.floorMod(-origin, alignment); bit < end; bit += alignment) {
        if (signs.test(bit) && (budget < 0 || decodesFrom(bit))) {
          return Optional.of(new Seam(origin + bit, layout.header()));
        }
      }
      if (limit <= STEP) {
        break;
      }
      limit -= STEP;
      System.arraycopy(bytes, STEP, bytes, 0, limit);
    }
    return Optional.empty();
  }

  private boolean decodesFrom(int bit) throws IOException {
    int length = Math.min(trialBytes, limit - (bit >>> 3));
    CompressedInput in =
        new CompressedInput(new ByteArrayInputStream(bytes, bit >>> 3, length), bit, length);
    long decoded = 0;
    try (Decompressor trial = new Decompressor(layout.kind().codec(), in, "", warning -> {})) {
      trial.startAt(new Seam(bit, layout.header()), new byte[Inflater.WINDOW], null);
      for (int read; decoded < TRIAL_CONTENT && (read = trial.read(content)) >= 0; ) {
        decoded += read;
      }
      return true;
    } catch (FileFault e) {
      budget -= TRIAL_BYTES + decoded;
      return e.getCause() instanceof EOFException;
    }
  }
}
