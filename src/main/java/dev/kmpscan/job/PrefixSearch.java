package dev.kmpscan.job;

import dev.kmpscan.codec.Codec;
import dev.kmpscan.codec.CodecDetector;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.PeekedInput;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.Fingerprint;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Finds out, in a task, which of some old files' bytes a file begins with. It reads the file once.
 */
final class PrefixSearch implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int CHUNK = 64 << 10;

  /**
   * What is known of the stored bytes of an old file.
   *
   * @param isPlain whether they were its content, which compressing the file keeps
   */
  record Prefix(long length, long fingerprint, @Nullable Integer checksum, boolean isPlain)
      implements Serializable {
    static Prefix of(FileProgress old) {
      return new Prefix(
          old.length(),
          Objects.requireNonNull(old.fingerprint()),
          old.checksum(),
          old.length() == old.contentBytes());
    }
  }

  /**
   * @param stored the prefixes of the file's stored bytes
   * @param decompressed those of its content, if it is compressed
   * @param contentBytes the length of that content, or -1 if it is longer than all its prefixes
   * @param fingerprint the file's own, if that length is known
   */
  record Result(
      List<Prefix> stored, List<Prefix> decompressed, long contentBytes, @Nullable Long fingerprint)
      implements Serializable {}

  /** The length and the CRC-32C of a file's first KiB, or of all of a shorter file. */
  private record Head(int length, long crc) implements Serializable {}

  /** The shortest come first. */
  private final HashMap<Head, List<Prefix>> byHead = new HashMap<>();

  private final BitSet headLengths = new BitSet();
  private final boolean decompresses;

  PrefixSearch(Collection<Prefix> prefixes, boolean decompresses) {
    this.decompresses = decompresses;
    for (Prefix prefix :
        prefixes.stream().sorted(Comparator.comparingLong(Prefix::length)).toList()) {
      Head head =
          new Head(
              (int) Math.min(prefix.length, Fingerprint.SPAN),
              Fingerprint.ofHead(prefix.fingerprint));
      headLengths.set(head.length);
      byHead.computeIfAbsent(head, unused -> new ArrayList<>()).add(prefix);
    }
  }

  Result in(CorpusFile file, FileInput input) {
    List<Prefix> stored = new ArrayList<>();
    List<Prefix> decompressed = new ArrayList<>();
    try {
      byte[] head = input.readHead(0);
      List<Prefix> candidates = candidates(head, file.length());
      input.select(0, candidates.isEmpty() ? 0 : candidates.get(candidates.size() - 1).length);
      compare(input, candidates, stored);
      Optional<Codec> codec =
          decompresses ? CodecDetector.codec(file.path(), head) : Optional.empty();
      if (codec.isPresent() && stored.isEmpty()) {
        InputStream bytes = input.from(0, head.length);
        try (PeekedInput content =
            new PeekedInput(codec.get().decompress(bytes, file.path(), warning -> {}))) {
          List<Prefix> plain =
              candidates(content.head(), Long.MAX_VALUE).stream().filter(Prefix::isPlain).toList();
          long length = compare(content, plain, decompressed);
          if (!decompressed.isEmpty() && content.read() < 0) {
            return new Result(stored, decompressed, length, input.fingerprint());
          }
        }
      }
    } catch (IOException e) {
      // The scan will meet the fault too, and report it. What came before it has been compared.
    }
    return new Result(stored, decompressed, -1, null);
  }

  /** The prefixes that have this head and are no longer than {@code most}, the shortest first. */
  private List<Prefix> candidates(byte[] head, long most) {
    List<Prefix> candidates = new ArrayList<>();
    CRC32C crc = new CRC32C();
    for (int done = 0, length;
        (length = headLengths.nextSetBit(done + 1)) > 0 && length <= head.length;
        done = length) {
      crc.update(head, done, length - done);
      byHead.getOrDefault(new Head(length, crc.getValue()), List.of()).stream()
          .takeWhile(prefix -> prefix.length <= most)
          .forEach(candidates::add);
    }
    return candidates;
  }

  /** Adds the candidates that the stream begins with, and returns how many bytes it has read. */
  private static long compare(InputStream in, List<Prefix> candidates, List<Prefix> found)
      throws IOException {
    CRC32 crc = new CRC32();
    // The bytes that were read last end at the index SPAN, and the next ones are read in after
    // them.
    byte[] window = new byte[candidates.isEmpty() ? 0 : Fingerprint.SPAN + CHUNK];
    long position = 0;
    for (Prefix prefix : candidates) {
      while (position < prefix.length) {
        int read =
            in.read(window, Fingerprint.SPAN, (int) Math.min(CHUNK, prefix.length - position));
        if (read < 0) {
          return position;
        }
        crc.update(window, Fingerprint.SPAN, read);
        System.arraycopy(window, read, window, 0, Fingerprint.SPAN);
        position += read;
      }
      int tail = (int) Math.max(0, Fingerprint.SPAN - position);
      if ((prefix.checksum == null || prefix.checksum == (int) crc.getValue())
          && Fingerprint.endsAs(
              prefix.fingerprint, Arrays.copyOfRange(window, tail, Fingerprint.SPAN))) {
        found.add(prefix);
      }
    }
    return position;
  }
}
