package dev.kmpscan.job;

import dev.kmpscan.cluster.JavaBytes;
import dev.kmpscan.cluster.OwnJar;
import dev.kmpscan.diagnostic.FileFault;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** How the values of a scan pass through Spark's serialisers. */
enum Shipping {
  PARCELS,

  /** Costs a copy, but Spark need not see our classes, and any copy of them can read it. */
  BYTES;

  /** For the driver to say, since executors cannot tell how the jar came to them. */
  static Shipping needed() {
    return OwnJar.wasGivenAtStart() ? PARCELS : BYTES;
  }

  Serializable wrap(Serializable value) {
    try {
      return this == PARCELS ? new Parcel<>(value) : JavaBytes.of(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What a task throws. Spark loses the message of an exception whose class it cannot load. */
  UncheckedIOException wrapFault(FileFault fault) {
    return new UncheckedIOException(
        this == PARCELS ? fault : new FileSystemException(fault.path(), null, fault.reason()));
  }

  /** The fault that a job failed with, if it was one. */
  static Optional<FileFault> openFault(Throwable failure) {
    Throwable cause = FileFault.behind(failure);
    if (needed() == BYTES && cause instanceof FileSystemException wrapped) {
      return Optional.of(FileFault.of(wrapped.getFile(), wrapped));
    }
    return cause instanceof FileFault fault ? Optional.of(fault) : Optional.empty();
  }

  static <T> T open(Serializable wrapped, Class<T> type) {
    try {
      return wrapped instanceof Parcel<?> parcel
          ? type.cast(parcel.open())
          : JavaBytes.read((byte[]) wrapped, type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A broadcast value. An executor opens it once for all its tasks. */
  static final class Shared<T extends Serializable> implements Serializable {
    private static final long serialVersionUID = 1;

    /** By the identity of the bytes, for as long as Spark keeps those. */
    private static final Map<byte[], Object> OPENED = new WeakHashMap<>();

    final Broadcast<Serializable> broadcast;
    private final Class<T> type;
    private transient @Nullable T value;

    Shared(JavaSparkContext spark, T value, Class<T> type) {
      this.broadcast = spark.broadcast(needed().wrap(value));
      this.type = type;
      this.value = value;
    }

    T get() {
      if (value == null) {
        Serializable wrapped = broadcast.value();
        value = wrapped instanceof byte[] bytes ? openOnce(bytes) : open(wrapped, type);
      }
      return value;
    }

    private T openOnce(byte[] bytes) {
      synchronized (OPENED) {
        return type.cast(OPENED.computeIfAbsent(bytes, same -> open(same, type)));
      }
    }
  }
}
