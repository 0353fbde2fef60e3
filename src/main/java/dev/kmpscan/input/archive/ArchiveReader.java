package dev.kmpscan.input.archive;

import dev.kmpscan.codec.CodecDetector;
import dev.kmpscan.input.ContentCounts;
import dev.kmpscan.input.ReadContext;
import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.input.Split;
import dev.kmpscan.input.Text;
import dev.kmpscan.input.TextReader;
import dev.kmpscan.input.archive.tar.TarHeader;
import dev.kmpscan.input.archive.zip.ZipArchive;
import dev.kmpscan.input.record.Observations;
import dev.kmpscan.store.FileInput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The texts of all the members that a split owns. */
public final class ArchiveReader implements TextReader {
  private final Split split;
  private final ReadContext context;
  private final ArchiveReport report;
  private final MemberWalk walk;
  private final SecondWalk again;

  private @Nullable MemberReader member;
  private long earlierMembers;
  private Observations observations = Observations.NONE;

  public ArchiveReader(Split split, FileInput input, ReadContext context) {
    this.split = split;
    this.context = context;
    this.report = new ArchiveReport(context);
    MemberFilter filter = MemberFilter.of(context.options());
    this.walk = new MemberWalk(split, input, filter, Limits.DEFAULT, report);
    this.again =
        new SecondWalk(listener -> new MemberWalk(split, input, filter, Limits.DEFAULT, listener));
  }

  /** Whether a file that starts with {@code head} is a tar or a zip. */
  public static boolean isArchive(byte[] head) {
    return TarHeader.starts(head) || ZipArchive.starts(head);
  }

  /** Whether a compressed file's content, by its head, is an archive or is compressed again. */
  public static boolean holdsMore(String path, byte[] head) {
    return isArchive(head) || CodecDetector.codec(Unpacked.withoutEnding(path), head).isPresent();
  }

  @Override
  public @Nullable Text next() throws IOException {
    while (member == null || !member.advance()) {
      closeMember();
      Member next = walk.next();
      if (next == null) {
        report.finish();
        return null;
      }
      MemberContext own = new MemberContext(context, walk.pathOf(next.name()), next.name(), report);
      // The caller subtracts contentBefore again, as it does from the offsets of a plain file.
      member = new MemberReader(next, split.contentBefore() + earlierMembers, walk, again, own);
    }
    return member;
  }

  @Override
  public long contentBytes() {
    return earlierMembers + (member == null ? 0 : member.contentBytes());
  }

  /**
   * Positions count from the start of each member, so this split passes no counts on to later
   * splits.
   */
  @Override
  public ContentCounts counts() {
    return ContentCounts.of(ResumePoint.START, null, observations);
  }

  @Override
  public boolean skipMember() throws IOException {
    closeMember();
    return true;
  }

  @Override
  public void close() throws IOException {
    try (walk;
        again) {
      closeMember();
    }
  }

  private void closeMember() throws IOException {
    if (member != null) {
      earlierMembers += member.contentBytes();
      observations = observations.and(member.observations());
      member.close();
      member = null;
    }
  }
}
