package dev.kmpscan.input;

import dev.kmpscan.options.Options;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.Span;
import dev.kmpscan.store.ahead.ReadAhead;
import java.util.List;

/**
 * Predicts which stored bytes the scan of a split will read, before its file has been opened. A
 * wrong prediction costs time, but cannot change a result.
 */
public final class FirstReads {
  /** What a scan that stops at a file's first match is likely to need: one buffer of text. */
  private static final long BEGINNING = 256 << 10;

  /** This holds the footer of most Parquet files. */
  private static final long FOOTER = 64 << 10;

  /**
   * Fetching all of a Parquet file up to this size is quicker than asking for its parts in turn.
   */
  private static final long SMALL_PARQUET = 2 << 20;

  private FirstReads() {}

  public static ReadAhead.Forecast of(Split split, Options options, boolean mayStopEarly) {
    Span rest = new Span(0, split.start() == 0 ? split.end() : 0);
    return new ReadAhead.Forecast(split.file(), first(split, options, mayStopEarly), rest);
  }

  public static ReadAhead.Forecast ofHead(CorpusFile file) {
    return new ReadAhead.Forecast(file, List.of(new Span(0, FileInput.HEAD)), new Span(0, 0));
  }

  private static List<Span> first(Split split, Options options, boolean mayStopEarly) {
    long length = split.file().length();
    if (split.seen().covers(split.file())) {
      return List.of();
    }
    Span head = new Span(0, FileInput.HEAD);
    boolean isParquet = options.reads(RecordFormat.PARQUET);
    long wanted = mayStopEarly ? BEGINNING : isParquet ? SMALL_PARQUET : Long.MAX_VALUE;
    if (isParquet && (split.start() > 0 || split.end() < length || length > wanted)) {
      return List.of(head, new Span(Math.max(0, length - FOOTER), length));
    }
    // A later split reads nothing but the head if the file proves to be compressed.
    return List.of(
        split.start() > 0 ? head : new Span(0, Math.max(head.to(), Math.min(split.end(), wanted))));
  }
}
