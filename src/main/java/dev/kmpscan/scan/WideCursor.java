package dev.kmpscan.scan;

import dev.kmpscan.bytes.Swar;
import dev.kmpscan.scan.buffer.SlidingBuffer;
import dev.kmpscan.text.CaseFolding;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.Phrases;
import dev.kmpscan.text.TextView;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * For {@code --wide}: another cursor's matches in the buffer read as UTF-16LE, from even or from
 * odd offsets.
 */
final class WideCursor extends KeyCursor {
  static final Encoding ENCODING = Encoding.named("UTF-16LE");

  /**
   * In UTF-16LE, the characters below this (Latin to Arabic) have a high byte below tab.
   * Single-byte text and UTF-8 text do not have such control bytes.
   */
  private static final int CONTROL_BYTE_END = '\t' << Byte.SIZE;

  /** Folded characters that also have a form above that limit, as k has the Kelvin sign. */
  private static final BitSet ALSO_SPELLED_HIGH =
      IntStream.rangeClosed(CONTROL_BYTE_END, Character.MAX_VALUE)
          .map(CaseFolding::fold)
          .collect(BitSet::new, BitSet::set, BitSet::or);

  /**
   * If {@code hasControlByte}, every match contains a control byte, so a buffer without one is
   * skipped.
   */
  record Plan(KeyPlan inUtf16, int parity, boolean hasControlByte) implements KeyPlan {
    @Override
    public int longestMatch() {
      return inUtf16.longestMatch();
    }

    @Override
    public boolean readsCharacters() {
      return true;
    }

    @Override
    public int context() {
      return inUtf16.context();
    }

    @Override
    public List<KeyCursor> open(TextView unused) {
      TextView view = new TextView(ENCODING);
      return inUtf16.open(view).stream()
          .<KeyCursor>map(cursor -> new WideCursor(cursor, this))
          .toList();
    }
  }

  private final KeyCursor wide;
  private final Plan plan;

  private WideCursor(KeyCursor wide, Plan plan) {
    super(wide.view);
    this.wide = wide;
    this.plan = plan;
  }

  /** Whether the pattern has a control byte in UTF-16LE, whatever its case and normal form. */
  static boolean hasControlByte(String pattern) {
    return Stream.of(Normalizer.Form.NFC, Normalizer.Form.NFD)
        .map(form -> Phrases.words(Normalizer.normalize(pattern, form), /* splitsCjk= */ false))
        .allMatch(
            words ->
                words
                    .chars()
                    .anyMatch(
                        next ->
                            next != Phrases.GAP
                                && next < CONTROL_BYTE_END
                                && !ALSO_SPELLED_HIGH.get(next)));
  }

  @Override
  void search(SlidingBuffer buffer, int from, int to) {
    if (plan.hasControlByte() && !Swar.hasByteBelow(buffer.bytes(), from, buffer.limit(), '\t')) {
      clear();
      return;
    }
    view.reset(plan.parity());
    view.show(buffer.bytes(), buffer.offsetOf(0), buffer.limit());
    wide.search(buffer, from, to);
    follow();
  }

  @Override
  void skipPartialWords() {
    wide.skipPartialWords();
  }

  @Override
  void advance() {
    wide.advance();
    follow();
  }

  @Override
  void drainUsage(Map<String, Long> bytesByFilter) {
    wide.drainUsage(bytesByFilter);
  }

  private void follow() {
    start = wide.start;
    end = wide.end;
    pattern = wide.pattern;
  }
}
