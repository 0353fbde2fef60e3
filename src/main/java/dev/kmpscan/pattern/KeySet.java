package dev.kmpscan.pattern;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.match.Matcher;
import dev.kmpscan.match.TooLargeException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A matcher whose keys are the spellings of some patterns, with a map from each key to its pattern.
 */
public final class KeySet implements Serializable {
  private static final long serialVersionUID = 1;

  private final Matcher matcher;
  private final int[] patternOfKey;

  private KeySet(Matcher matcher, int[] patternOfKey) {
    this.matcher = matcher;
    this.patternOfKey = patternOfKey;
  }

  /** Empty if no pattern has a spelling. */
  public static Optional<KeySet> of(
      int patterns, IntFunction<List<byte[]>> spellings, HeapLimit heap) {
    ByteStrings.Builder keys = new ByteStrings.Builder();
    IntStream.Builder owners = IntStream.builder();
    for (int pattern = 0; pattern < patterns; pattern++) {
      for (byte[] spelling : spellings.apply(pattern)) {
        keys.add(spelling);
        owners.add(pattern);
      }
    }
    if (keys.size() == 0) {
      return Optional.empty();
    }
    try {
      Matcher matcher = Matcher.of(keys.build(), heap.roomForTables());
      return Optional.of(new KeySet(matcher, owners.build().toArray()));
    } catch (TooLargeException e) {
      throw heap.refusal(e.bytes());
    }
  }

  public Matcher matcher() {
    return matcher;
  }

  /** How many spellings of its pattern come before this key. */
  public int spellingOf(int key) {
    int first = key;
    while (first > 0 && patternOfKey[first - 1] == patternOfKey[key]) {
      first--;
    }
    return key - first;
  }

  public int patternOf(int key) {
    return patternOfKey[key];
  }
}
