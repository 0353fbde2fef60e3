package dev.kmpscan.codec;

import java.io.Serializable;

/**
 * A place in a compressed file from which a decoder can go on: the start of a member, or of a block
 * within one.
 *
 * @param bit counted from the start of the file
 * @param header what a block needs from its member's header: bzip2's block size or xz's kind of
 *     check. At the start of a member it is {@link #NO_MEMBER}
 */
public record Seam(long bit, int header) implements Serializable {
  public static final int NO_MEMBER = -1;
  public static final Seam FILE_START = new Seam(0, NO_MEMBER);
  public static final Seam FILE_END = new Seam(Long.MAX_VALUE, NO_MEMBER);

  public boolean startsMember() {
    return header == NO_MEMBER;
  }
}
