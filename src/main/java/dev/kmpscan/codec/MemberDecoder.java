package dev.kmpscan.codec;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;

/**
 * Decodes the members of one format, one after another, and reads nothing past a member's end. In a
 * format that can be split, what it delivers before a fault does not depend on the sizes of reads.
 */
interface MemberDecoder extends Closeable {
  /** A {@link ResumableDecoder} returns this from {@link #read} once before each block. */
  int AT_SEAM = 0;

  /** Starts on the member that the input is at. */
  void begin() throws IOException;

  /** Gives up to {@code length > 0} bytes, or -1 at the member's end. */
  int read(byte[] into, int offset, int length) throws IOException;

  @Override
  default void close() throws IOException {}

  /** Opens a stream over one member. */
  interface Opener {
    InputStream open() throws IOException;
  }

  /** For a format whose members are each read by a new stream, which holds nothing to close. */
  static MemberDecoder of(Opener opener) {
    return new MemberDecoder() {
      private InputStream member = InputStream.nullInputStream();

      @Override
      public void begin() throws IOException {
        member = opener.open();
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        return member.read(into, offset, length);
      }
    };
  }
}
