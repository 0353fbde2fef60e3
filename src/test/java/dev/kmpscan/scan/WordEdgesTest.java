package dev.kmpscan.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.scan.buffer.SlidingBuffer;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Matching;
import dev.kmpscan.text.Encoding;
import java.io.ByteArrayInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WordEdgesTest {
  /** Nearly every start has 100 patterns, but only a word's start may offer one to be tested. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void prefixesThatArePartsOfWordsAreNotTried(boolean ignoreCase) {
    Patterns.Builder prefixes = new Patterns.Builder();
    for (int n = 0; n < 100; n++) {
      prefixes.addText("a".repeat(n + 1));
      prefixes.addText("ab ".repeat(n) + "a");
    }
    Query query = new Query(prefixes.build(), Matching.of(ignoreCase, true, false, "UTF-8", false));
    byte[] text = Bytes.utf8("a".repeat(5000) + " " + "ab ".repeat(2000) + "a");
    SlidingBuffer buffer = new SlidingBuffer();
    buffer.open(new ByteArrayInputStream(text), 0, 2 * text.length);
    buffer.slide(0);
    MergedCursors cursors =
        new MergedCursors(query, AddedPatterns.NONE, Encoding.named("UTF-8"), MatchDetail.NONE);
    cursors.reset(0);
    cursors.show(buffer);
    cursors.search(buffer, 0, text.length, false);
    int words = 2002;
    assertThat(cursors.drain()).isBetween(100L, (long) words);
  }
}
