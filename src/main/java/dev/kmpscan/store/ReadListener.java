package dev.kmpscan.store;

/** Hears of a file's reads, and can end them. */
public interface ReadListener {
  ReadListener NONE = (bytes, nanos) -> {};

  /** A read has given these bytes, after the caller had waited this long for them. */
  void onRead(long bytes, long nanos);

  /** The store has refused a request because it gets too many. */
  default void onThrottled() {}

  /** Throws a {@link java.util.concurrent.CancellationException} if no more bytes are wanted. */
  default void checkCancelled() {}
}
