package dev.kmpscan.input.record.stream;

import dev.kmpscan.input.Content;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.record.MemoryContent;
import dev.kmpscan.input.record.Reading;
import dev.kmpscan.input.record.RecordOptions;
import dev.kmpscan.input.record.stream.RecordSplit.Sizes;
import dev.kmpscan.text.Encoding;
import java.util.Random;

/**
 * One way to cut a file into splits and buffers, none of which may change the result.
 *
 * @param most the bytes that one read gives, of the file and of a text
 * @param context see {@link Reading}
 */
public record Splitting(int splitSize, Sizes sizes, int most, int context) {
  /** Short enough for a test's sequence lines to be longer. */
  public static final int HEADER = 96;

  public static final Splitting WHOLE = new Splitting(Integer.MAX_VALUE, Sizes.DEFAULT, 1 << 16, 0);

  public static Splitting random(Random random, int splitSize) {
    Sizes sizes =
        new Sizes(
            64 + random.nextInt(40),
            1 + random.nextInt(40),
            random.nextInt(1 << random.nextInt(13)),
            HEADER);
    return new Splitting(
        splitSize, sizes, 1 + random.nextInt(1 << random.nextInt(8)), random.nextInt(4));
  }

  public Reading read(RecordOptions options, byte[] file, Encoding encoding, int characters) {
    return read(options, file, encoding, characters, FileProgress.NONE, false);
  }

  Reading read(
      RecordOptions options,
      byte[] file,
      Encoding encoding,
      int characters,
      FileProgress seen,
      boolean failsAtEnd) {
    Reading reading = new Reading(characters, context);
    long first = seen.resumePoint().offset();
    long size = options.format().splitsForward() ? splitSize : Integer.MAX_VALUE;
    long start = first;
    do {
      // What an earlier run has seen falls to the first split.
      long end = Math.max(start, first > 0 ? seen.length() : 0) + size;
      Content content =
          new MemoryContent(file, start, end, start == first, encoding)
              .readingAtMost(most)
              .failingAtEnd(failsAtEnd);
      reading.add(new RecordSplit(options, content, reading, seen, sizes).open(), most);
      start = end;
    } while (start < file.length);
    return reading;
  }
}
