package dev.kmpscan.input.archive;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.input.ContentReader;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.ForwardingText;
import dev.kmpscan.input.Location;
import dev.kmpscan.input.StreamText;
import dev.kmpscan.input.Text;
import dev.kmpscan.input.TextReader;
import dev.kmpscan.input.record.Observations;
import dev.kmpscan.options.ScanOptions;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads one member as a file would be read. As a {@link Text}, it forwards to the member's current
 * text.
 */
final class MemberReader implements ForwardingText, Closeable {

  private final Member member;
  private final long earlierMembers;
  private final MemberWalk walk;
  private final MemberContext context;

  private final MemberContent content;

  private @Nullable TextReader reader;

  private Text text = StreamText.EMPTY;
  private boolean failed;

  MemberReader(
      Member member,
      long earlierMembers,
      MemberWalk walk,
      SecondWalk again,
      MemberContext context) {
    this.member = member;
    this.earlierMembers = earlierMembers;
    this.walk = walk;
    this.context = context;
    this.content = new MemberContent(member, context.encodingOf(member.content().head()), again);
  }

  /** Moves to the member's next text, unless it has ended or failed. */
  boolean advance() throws IOException {
    if (failed) {
      return false;
    }
    try {
      boolean isStored = member.content().compressions() == 0;
      if (reader == null) {
        reader =
            new ContentReader(
                content, member.content().head(), isStored, context, FileProgress.NONE);
      }
      Text next = reader.next();
      if (next != null) {
        text = next;
        return true;
      }
      if (isStored && content.length() == 0) {
        context.check().ofEmptyFile(context.path()).ifPresent(context::warn);
      }
    } catch (IOException e) {
      fail(e);
    }
    return false;
  }

  long contentBytes() {
    return content.length();
  }

  Observations observations() {
    return reader == null ? Observations.NONE : reader.counts().observations();
  }

  @Override
  public Text text() {
    return text;
  }

  @Override
  public void locate(Location match) throws IOException {
    text.locate(match);
    match.member = member.name();
    match.earlierMembers = earlierMembers;
  }

  @Override
  public void failed(IOException fault) throws IOException {
    try {
      text.failed(fault);
    } catch (IOException e) {
      fail(e);
    }
  }

  @Override
  public void close() throws IOException {
    try (content) {
      if (reader != null) {
        reader.close();
      }
    }
  }

  private void fail(IOException fault) throws IOException {
    failed = true;
    // Stores, archives and codecs throw FileFault. Any other exception comes from a record reader.
    boolean isOtherFormat =
        text == StreamText.EMPTY
            && context.options().has(ScanOptions.RECORDS)
            && !(fault instanceof FileFault);
    walk.fail(
        member.name(),
        isOtherFormat
            ? new IOException(context.withAdvice(FileFault.describe(fault)), fault)
            : fault);
  }
}
