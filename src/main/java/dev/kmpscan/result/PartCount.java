package dev.kmpscan.result;

import java.io.Serializable;

/** The number of matches in a record, a member or a file. */
public record PartCount(FilePart part, long matches) implements Serializable {
  /** The same count for the part as its file numbers it, given where its split starts. */
  public PartCount after(SplitStart start) {
    return new PartCount(part.after(start), matches);
  }

  public PartCount plus(PartCount ofSamePart) {
    return new PartCount(part, matches + ofSamePart.matches);
  }
}
