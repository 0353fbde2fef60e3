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

/**
 * The one way in which our values pass through Spark: as elements of an RDD, as results of tasks,
 * or in a broadcast. They are wrapped so that they go by Java serialisation under any setting.
 */
public enum Shipping {
  /** In a {@link Parcel}. */
  PARCELS,
  /** As serialised bytes. That costs a copy, but Spark's own threads need not see our classes. */
  BYTES;

  /** Only the driver can say, because executors cannot tell how the jar came to them. */
  public static Shipping needed() {
    return OwnJar.wasGivenAtStart() ? PARCELS : BYTES;
  }

  public Serializable wrap(Serializable value) {
    try {
      return this == PARCELS ? new Parcel<>(value) : JavaBytes.of(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The value that was wrapped, whose type the caller knows. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public static <T extends Serializable> T open(Serializable wrapped) {
    try {
      return (T)
          (wrapped instanceof Parcel<?> parcel
              ? parcel.open()
              : JavaBytes.read((byte[]) wrapped, Serializable.class));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What a task throws for a fault. Spark loses the message of a class that it cannot load. */
  public UncheckedIOException wrapFault(FileFault fault) {
    return new UncheckedIOException(
        this == PARCELS ? fault : new FileSystemException(fault.path(), null, fault.reason()));
  }

  /** The fault that a job failed with, if it failed with one. */
  public static Optional<FileFault> openFault(Throwable failure) {
    Throwable cause = FileFault.behind(failure);
    if (needed() == BYTES && cause instanceof FileSystemException wrapped) {
      return Optional.of(FileFault.of(wrapped.getFile(), wrapped));
    }
    return cause instanceof FileFault fault ? Optional.of(fault) : Optional.empty();
  }

  /** A broadcast value. An executor opens it once for all its tasks. */
  public static final class Shared<T extends Serializable> implements Serializable {
    private static final long serialVersionUID = 1;

    /** Each value in a parcel, by the identity of its bytes, for as long as Spark keeps those. */
    private static final Map<byte[], Serializable> OPENED = new WeakHashMap<>();

    final Broadcast<Serializable> broadcast;
    private transient @Nullable T value;

    public Shared(JavaSparkContext spark, T value) {
      this.broadcast = spark.broadcast(needed().wrap(value));
      this.value = value;
    }

    public T get() {
      if (value == null) {
        Serializable wrapped = broadcast.value();
        value = open(wrapped instanceof byte[] bytes ? readOnce(bytes) : wrapped);
      }
      return value;
    }

    private static synchronized Serializable readOnce(byte[] bytes) {
      return OPENED.computeIfAbsent(bytes, same -> PARCELS.wrap(open(same)));
    }
  }
}
