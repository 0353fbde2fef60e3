package dev.kmpscan.text;

import java.io.InputStream;
import java.util.Iterator;

/** Reads a series of strings as UTF-16LE, so that a char's byte offset is twice its index. */
public final class Utf16Stream extends InputStream {
  public static final Encoding ENCODING = Encoding.named("UTF-16LE");

  private final Iterator<? extends CharSequence> parts;
  private CharSequence part = "";

  /** The next byte of {@code part}. */
  private long position;

  public Utf16Stream(Iterator<? extends CharSequence> parts) {
    this.parts = parts;
  }

  @Override
  public int read() {
    return hasMore() ? nextByte() & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    if (length > 0 && !hasMore()) {
      return -1;
    }
    int count = (int) Math.min(length, 2L * part.length() - position);
    for (int i = 0; i < count; i++) {
      into[offset + i] = nextByte();
    }
    return count;
  }

  private boolean hasMore() {
    while (position == 2L * part.length() && parts.hasNext()) {
      part = parts.next();
      position = 0;
    }
    return position < 2L * part.length();
  }

  private byte nextByte() {
    char unit = part.charAt((int) (position >> 1));
    return (byte) ((position++ & 1) == 0 ? unit : unit >> Byte.SIZE);
  }
}
