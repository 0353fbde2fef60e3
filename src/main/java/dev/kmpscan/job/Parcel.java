package dev.kmpscan.job;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/**
 * Wraps a value that Spark ships or stores for us, so that it goes by Java serialisation under
 * either {@code spark.serializer}. Spark's Kryo cannot read records or the JDK's immutable lists.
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
