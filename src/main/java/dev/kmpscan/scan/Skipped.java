package dev.kmpscan.scan;

import dev.kmpscan.diagnostic.FileFault;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The records or members of a file that could not be read: the first few, and how many in all. */
public record Skipped(List<Part> first, long count) implements Serializable {
  public static final Skipped NONE = new Skipped(List.of(), 0);
  private static final int NAMED = 5;

  /** {@code lineFeeds} are those before it, or -1 if the reason says where it is. */
  public record Part(long lineFeeds, String reason) implements Serializable {
    public String describe() {
      return FileFault.withLine(lineFeeds, reason);
    }
  }

  /** Adds those of a later split, which starts after this many line feeds. */
  public Skipped plus(Skipped later, long lineFeeds) {
    if (later.count == 0) {
      return this;
    }
    Stream<Part> moved =
        later.first.stream()
            .map(
                part ->
                    part.lineFeeds < 0 ? part : new Part(part.lineFeeds + lineFeeds, part.reason));
    return new Skipped(
        Stream.concat(first.stream(), moved).limit(NAMED).toList(), count + later.count);
  }

  public List<String> describe() {
    Stream<String> rest =
        count > first.size()
            ? Stream.of(String.format(Locale.ROOT, "and %,d more", count - first.size()))
            : Stream.empty();
    return Stream.concat(first.stream().map(Part::describe), rest).toList();
  }
}
