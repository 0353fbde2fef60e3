package dev.kmpscan.job;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/**
 * Makes a value go by Java serialisation even where {@code spark.serializer} is Kryo, which cannot
 * read records or the JDK's immutable lists. Only {@link Shipping} uses it. It is public because
 * users who require Kryo registration register it.
 */
@DefaultSerializer(JavaSerializer.class)
public final class Parcel<T extends Serializable> implements Serializable {
  private static final long serialVersionUID = 1;

  private final T content;

  public Parcel(T content) {
    this.content = content;
  }

  public T open() {
    return content;
  }
}
