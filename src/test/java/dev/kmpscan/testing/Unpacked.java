package dev.kmpscan.testing;

import dev.kmpscan.codec.Codec;
import dev.kmpscan.codec.CodecDetector;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that came of decompressing a file.
 *
 * @param content up to the fault, if there was one, a character for each byte
 */
public record Unpacked(String content, List<Warning> warnings, @Nullable String fault) {
  /** Reading stops here, so that a few bytes which expand without end cannot fill the heap. */
  public static final int MOST = 4 << 20;

  public static boolean isCompressed(String name, byte[] stored) {
    return CodecDetector.codec(name, head(stored)).isPresent();
  }

  /** Reads into {@code buffer}, from a store that gives at most {@code transfer} bytes at once. */
  public static Unpacked of(String name, byte[] stored, int transfer, byte[] buffer) {
    Codec codec = CodecDetector.codec(name, head(stored)).orElseThrow();
    List<Warning> warnings = new ArrayList<>();
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    String fault = null;
    try (InputStream in = codec.decompress(trickle(stored, transfer), name, warnings::add)) {
      for (int read; content.size() < MOST && (read = in.read(buffer)) >= 0; ) {
        content.write(buffer, 0, Math.min(read, MOST - content.size()));
      }
    } catch (FileFault e) {
      fault = e.getMessage();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Unpacked(content.toString(StandardCharsets.ISO_8859_1), warnings, fault);
  }

  public static Unpacked of(String name, byte[] stored) {
    return of(name, stored, Integer.MAX_VALUE, new byte[8192]);
  }

  /** Like a remote store, it never has any bytes available. */
  public static InputStream trickle(byte[] stored, int transfer) {
    return new ByteArrayInputStream(stored) {
      @Override
      public synchronized int read(byte[] into, int offset, int length) {
        return super.read(into, offset, Math.min(length, transfer));
      }

      @Override
      public synchronized int available() {
        return 0;
      }
    };
  }

  public boolean isClean() {
    return fault == null && warnings.isEmpty();
  }

  private static byte[] head(byte[] stored) {
    return Arrays.copyOf(stored, Math.min(stored.length, 4096));
  }
}
