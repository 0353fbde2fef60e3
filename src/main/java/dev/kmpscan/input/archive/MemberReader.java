package dev.kmpscan.input.archive;

import dev.kmpscan.check.EscapeWatch;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.input.ContentReaders;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.ForwardingText;
import dev.kmpscan.input.Location;
import dev.kmpscan.input.StreamText;
import dev.kmpscan.input.Text;
import dev.kmpscan.input.TextReader;
import dev.kmpscan.input.WatchedText;
import dev.kmpscan.input.record.Observations;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.FileEncoding;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads one member as a file would be read, and is each of its texts in turn. */
final class MemberReader implements ForwardingText, Closeable {
  private static final Text NO_TEXT =
      StreamText.of(InputStream.nullInputStream(), Encoding.utf8(), 0);

  private final Member member;
  private final long earlierMembers;
  private final MemberWalk walk;
  private final MemberContext context;
  private final FileEncoding encoding;
  private final MemberContent content;

  private @Nullable TextReader reader;
  private @Nullable EscapeWatch watch;
  private Text text = NO_TEXT;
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
    this.encoding = context.encodingOf(member.content().head());
    this.content = new MemberContent(member, encoding, again);
  }

  /** Moves to the member's next text, unless it has ended or failed. */
  boolean advance() throws IOException {
    if (failed) {
      return false;
    }
    try {
      reader = reader != null ? reader : open();
      Text next = reader.next();
      if (next != null) {
        text = watch == null ? next : new WatchedText(next, watch);
        return true;
      }
      content.drain();
      checkTail();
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
    // What the store, an archive or a codec throws is a FileFault. Any other is a record reader's.
    boolean isOtherFormat =
        text == NO_TEXT
            && context.options().has(ScanOptions.RECORDS)
            && !(fault instanceof FileFault);
    walk.fail(
        member.name(),
        isOtherFormat
            ? new IOException(context.withAdvice(FileFault.describe(fault)), fault)
            : fault);
  }

  private TextReader open() throws IOException {
    boolean isStored = member.content().compressions() == 0;
    context
        .check()
        .ofHead(context.path(), member.content().head(), encoding, isStored)
        .forEach(context::warn);
    watch =
        context
            .check()
            .watch(context.path(), member.content().head(), encoding, context::warn)
            .orElse(null);
    if (context.options().find(ScanOptions.RECORDS).equals(Optional.of(RecordFormat.PARQUET))) {
      content.keepCopy();
    }
    return ContentReaders.open(content, context, FileProgress.NONE);
  }

  private void checkTail() {
    byte[] head = member.content().head();
    if (content.length() > head.length && !context.options().has(ScanOptions.RECORDS)) {
      context
          .check()
          .ofTail(context.path(), head, content.tail(), encoding)
          .ifPresent(context::warn);
    } else if (content.length() == 0 && member.content().compressions() == 0) {
      context.check().ofEmptyFile(context.path()).ifPresent(context::warn);
    }
  }
}
