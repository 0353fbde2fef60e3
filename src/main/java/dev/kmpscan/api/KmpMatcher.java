package dev.kmpscan.api;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.kmpscan.input.StreamText;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.scan.MatchCursor;
import dev.kmpscan.scan.Query;
import dev.kmpscan.scan.StreamSearch;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.Utf16Stream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/**
 * The matcher that the Spark job runs, for use without Spark. It finds every occurrence, including
 * overlapping ones, ordered by start and then by length. It is immutable, serialisable and
 * thread-safe.
 */
@DefaultSerializer(JavaSerializer.class)
public final class KmpMatcher implements Serializable {
  private static final long serialVersionUID = 1;

  /** Options that change what counts as a match. Without any, matching is exact. */
  public enum Option {
    /** Ignores case, by Unicode simple case folding. */
    IGNORE_CASE,
    /**
     * Matches only where no letter, mark, digit, connector or joiner is directly before or after.
     */
    WORD,
    /** A pattern's NFC and NFD spellings both match. */
    NORMALIZE
  }

  /** The compiled patterns. */
  private final StreamSearch search;

  private KmpMatcher(Patterns patterns, Option... options) {
    List<Option> chosen = List.of(options);
    search =
        new StreamSearch(
            new Query(
                patterns,
                Options.NONE
                    .with(ScanOptions.IGNORE_CASE, chosen.contains(Option.IGNORE_CASE))
                    .with(ScanOptions.WORD, chosen.contains(Option.WORD))
                    .with(ScanOptions.NORMALIZE, chosen.contains(Option.NORMALIZE))));
  }

  /** A matcher for one pattern, which cannot be empty. */
  public static KmpMatcher of(String pattern, Option... options) {
    return of(List.of(pattern), options);
  }

  /** A matcher for any number of patterns. Duplicates count once. */
  public static KmpMatcher of(Collection<String> patterns, Option... options) {
    Patterns.Builder builder = new Patterns.Builder();
    patterns.forEach(builder::addText);
    return new KmpMatcher(builder.build(), options);
  }

  /** A matcher for raw bytes. Its occurrences name the pattern in lower-case hex. */
  public static KmpMatcher ofBytes(byte[] pattern) {
    return new KmpMatcher(new Patterns.Builder().addBytes(pattern).build());
  }

  /** The occurrences in UTF-8 bytes. Positions are byte offsets. */
  public List<Occurrence> findAll(byte[] text) {
    List<Occurrence> found = new ArrayList<>();
    search.search(text, false, match -> found.add(occurrence(match, 1)));
    return found;
  }

  /**
   * The occurrences in a string. Positions are {@code char} indices, as {@link String#substring}
   * takes them.
   *
   * @throws IllegalStateException if the pattern is raw bytes
   */
  public List<Occurrence> findAll(CharSequence text) {
    if (search.query().patterns().isRaw(0)) {
      throw new IllegalStateException("a string has no bytes to search for raw bytes in");
    }
    List<Occurrence> found = new ArrayList<>();
    InputStream chars = new Utf16Stream(List.of(text).iterator());
    try {
      search.search(
          StreamText.of(chars, Utf16Stream.ENCODING, 2L * text.length()),
          false,
          match -> found.add(occurrence(match, 2)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return found;
  }

  /**
   * Reads a stream of any length to its end, in constant memory, and leaves it open. The bytes are
   * read as UTF-8, and positions are byte offsets.
   *
   * @throws IOException if the stream fails. The occurrences before the failure have been reported
   *     by then.
   */
  public void forEach(InputStream text, Consumer<Occurrence> action) throws IOException {
    search.search(
        StreamText.of(text, Encoding.utf8(), Long.MAX_VALUE),
        false,
        match -> {
          action.accept(occurrence(match, 1));
          return true;
        });
  }

  StreamSearch search() {
    return search;
  }

  private Occurrence occurrence(MatchCursor match, int unit) {
    String pattern = search.query().patterns().text(match.pattern());
    return new Occurrence(pattern, match.location().offset / unit, match.location().length / unit);
  }
}
