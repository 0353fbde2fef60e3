package dev.kmpscan.scan;

import dev.kmpscan.input.StreamText;
import dev.kmpscan.input.Text;
import dev.kmpscan.text.Encoding;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Searches streams and arrays with one query, from any number of threads. */
public final class StreamSearch implements Serializable {
  private static final long serialVersionUID = 1;

  private final Query query;

  /** Cursors own buffers, so they are kept for the next search: at most one for each thread. */
  private transient volatile @Nullable Queue<MatchCursor> idle;

  public StreamSearch(Query query) {
    this.query = query;
  }

  public Query query() {
    return query;
  }

  /** Shows each match in some UTF-8 to {@code visitor}, for as long as it returns true. */
  public void search(byte[] text, boolean countsCharacters, Predicate<MatchCursor> visitor) {
    try {
      search(
          StreamText.of(new ByteArrayInputStream(text), Encoding.utf8(), text.length),
          countsCharacters,
          visitor);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void search(Text text, boolean countsCharacters, Predicate<MatchCursor> visitor)
      throws IOException {
    Queue<MatchCursor> cursors = idle;
    if (cursors == null) {
      cursors = new ConcurrentLinkedQueue<>();
      idle = cursors;
    }
    MatchDetail detail = new MatchDetail(false, countsCharacters, MatchDetail.NO_SNIPPET);
    MatchCursor cursor = cursors.poll();
    if (cursor == null || !cursor.detail().equals(detail)) {
      cursor = new MatchCursor(query, detail);
    }
    cursor.open(text);
    for (boolean wanted = true; wanted && cursor.next(); ) {
      wanted = visitor.test(cursor);
    }
    cursor.release();
    cursors.add(cursor);
  }
}
