package dev.kmpscan.input.record.stream;

import static dev.kmpscan.input.record.stream.ContentCursor.END;

import dev.kmpscan.input.record.Observations;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Checks one read, whose only value is its sequence. A line of qualities may start with {@code @}
 * or {@code +}, so the only way to find their end is to count as many as there are bases.
 */
final class FastqParser implements RecordParser {
  private final ContentCursor in;
  private final SequenceDecoder sequence;
  private final TextBuffer unwanted;
  private final OffsetMap unwantedMap = new OffsetMap();

  private boolean atStart;
  private boolean inSequence;
  private long bases;

  FastqParser(RecordSplit split, ContentCursor in) {
    this.in = in;
    sequence = new SequenceDecoder(split, in);
    unwanted = new TextBuffer(split.sizes().step());
  }

  @Override
  public void begin() throws IOException {
    sequence.readHeader(Long.MAX_VALUE);
    atStart = true;
    inSequence = true;
    bases = 0;
  }

  @Override
  public boolean nextValue() throws IOException {
    if (atStart) {
      atStart = false;
      return true;
    }
    while (inSequence) {
      unwantedMap.clear();
      decode(unwanted.clear(), unwantedMap);
    }
    if (in.peek() != '+') {
      throw in.unexpected("FASTQ", "a line with '+'");
    }
    in.skipToLineEnd(Long.MAX_VALUE);
    passQualities();
    return false;
  }

  @Override
  public boolean decode(TextBuffer text, OffsetMap map) throws IOException {
    int before = text.size;
    inSequence = !sequence.decode(text, map, Long.MAX_VALUE, false);
    bases += text.size - before;
    return !inSequence;
  }

  @Override
  public int field() {
    return 0;
  }

  @Override
  public int holdFields() {
    return 0;
  }

  @Override
  public String fieldName(int field) {
    return "";
  }

  @Override
  public @Nullable String id() {
    return sequence.id();
  }

  @Override
  public Observations observations(long records) {
    return Observations.ofBases(sequence.sawLowerCase());
  }

  /**
   * Moves from the end of the {@code +} line to the end of the line that completes the qualities.
   */
  private void passQualities() throws IOException {
    long lineFeeds = in.lineFeeds();
    long qualities = 0;
    int next = in.peek();
    boolean cut = next == END;
    while (next != END && !(ContentCursor.isLineEnd(next) && qualities >= bases)) {
      if (ContentCursor.isLineEnd(next)) {
        in.advanceBlank(next);
      } else {
        in.advance();
        int run = in.asciiRun('!', Long.MAX_VALUE);
        in.at += run;
        qualities += run + (SequenceDecoder.isBlank(next) ? 0 : 1);
      }
      next = in.peek();
    }
    if (cut || qualities != bases) {
      throw new MalformedRecord(
          lineFeeds, "malformed FASTQ: the qualities are not as long as the " + bases + " bases");
    }
  }
}
