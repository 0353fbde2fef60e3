package dev.kmpscan.store.s3;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.statistics.DurationTrackerFactory;
import org.apache.hadoop.fs.statistics.IOStatisticsSupport;
import org.apache.hadoop.fs.store.audit.AuditSpan;
import org.apache.hadoop.fs.store.audit.AuditSpanSource;

/**
 * Lists a bucket's keys through S3A's client, by reflection. Hadoop's own flat listing will not do:
 * it cannot start after a given key, and it reports {@code a//b} as {@code a/b}, which does not
 * exist.
 */
final class S3Keys implements KeyLister.Source {
  private final FileSystem fs;
  private final String prefix;

  /** The keys that start with the prefix. */
  S3Keys(FileSystem fs, String prefix) {
    this.fs = fs;
    this.prefix = prefix;
  }

  @Override
  public KeyLister.Page pageAfter(String key) throws IOException {
    AuditSpan audit = ((AuditSpanSource<?>) fs).createSpan("op_list_files", prefix, null);
    try (audit) {
      Object request =
          MethodUtils.invokeMethod(
              fs,
              "createListObjectsRequest",
              new Object[] {prefix, null},
              new Class<?>[] {String.class, String.class});
      // Hadoop 3.3 has version 1 of the AWS SDK, and later ones have version 2.
      boolean isSdk1 = call(request, "getV2").getClass().getName().startsWith("com.amazonaws.");
      Object result =
          MethodUtils.invokeMethod(
              fs,
              true,
              "listObjects",
              new Object[] {
                key.isEmpty() ? request : startingAfter(request, key, isSdk1),
                IOStatisticsSupport.stubDurationTrackerFactory()
              },
              new Class<?>[] {request.getClass(), DurationTrackerFactory.class});
      List<KeyLister.Key> keys = new ArrayList<>();
      for (Object object : (List<?>) call(result, isSdk1 ? "getObjectSummaries" : "getS3Objects")) {
        keys.add(isSdk1 ? fromSdk1(object) : fromSdk2(object));
      }
      return new KeyLister.Page(keys, (Boolean) call(result, "isTruncated"));
    } catch (ReflectiveOperationException e) {
      throw new IOException(e);
    }
  }

  private static Object startingAfter(Object request, String key, boolean isSdk1)
      throws ReflectiveOperationException {
    Object plain = call(request, "getV2");
    Object moved =
        isSdk1
            ? call(plain, "withStartAfter", key)
            : call(call(call(plain, "toBuilder"), "startAfter", key), "build");
    return MethodUtils.invokeStaticMethod(request.getClass(), "v2", moved);
  }

  @SuppressWarnings("JavaUtilDate") // The SDK gives a Date.
  private static KeyLister.Key fromSdk1(Object object) throws ReflectiveOperationException {
    return new KeyLister.Key(
        (String) get(object, "getKey"),
        (Long) get(object, "getSize"),
        ((Date) get(object, "getLastModified")).getTime(),
        Objects.toString(get(object, "getETag"), ""));
  }

  private static KeyLister.Key fromSdk2(Object object) throws ReflectiveOperationException {
    return new KeyLister.Key(
        (String) get(object, "key"),
        (Long) get(object, "size"),
        ((Instant) get(object, "lastModified")).toEpochMilli(),
        Objects.toString(get(object, "eTag"), ""));
  }

  private static Object get(Object target, String getter) throws ReflectiveOperationException {
    return target.getClass().getMethod(getter).invoke(target);
  }

  /** Unlike {@link #get}, this also reaches a method that a hidden class has from an interface. */
  private static Object call(Object target, String method, Object... arguments)
      throws ReflectiveOperationException {
    return MethodUtils.invokeMethod(target, method, arguments);
  }
}
