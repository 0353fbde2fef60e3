package dev.kmpscan.input.archive;

import dev.kmpscan.diagnostic.Warning;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.Function;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Opens members a second time, to reread a record that is too large to keep in memory. This walk
 * follows the first one and only moves forward, so the archive is decoded at most twice however
 * many members are reopened.
 */
final class SecondWalk implements MemberWalk.Listener, Closeable {
  private final Function<MemberWalk.Listener, MemberWalk> walks;
  private @Nullable MemberWalk walk;
  private @Nullable Member current;

  /** Serves a reader that reopens a member while its earlier stream of it is still in use. */
  private @Nullable SecondWalk another;

  SecondWalk(Function<MemberWalk.Listener, MemberWalk> walks) {
    this.walks = walks;
  }

  /** Returns the member's content, which is valid until the next call. */
  InputStream open(Member wanted) throws IOException {
    if (current != null && current.number() == wanted.number()) {
      another = another != null ? another : new SecondWalk(walks);
      return another.open(wanted);
    }
    if (current != null && current.number() > wanted.number()) {
      close();
    }
    MemberWalk again = walk != null ? walk : walks.apply(this);
    walk = again;
    do {
      if (current != null) {
        pass(again, current);
      }
      current = again.next();
    } while (current != null && current.number() < wanted.number());
    if (current == null || !current.name().equals(wanted.name())) {
      throw new IOException("it cannot be found a second time");
    }
    // The walk must be able to read it to its end after the caller has closed it.
    return CloseShieldInputStream.wrap(current.content());
  }

  @Override
  public void warn(Warning warning) {
    // The first walk has already reported this warning.
  }

  @Override
  public void fault(String member, IOException fault) {
    // The first walk has already reported this fault.
  }

  @Override
  public void close() throws IOException {
    MemberWalk open = walk;
    Unpacked content = current == null ? null : current.content();
    walk = null;
    current = null;
    SecondWalk other = another;
    try (open;
        other) {
      if (content != null) {
        content.close();
      }
    }
  }

  /** Reads a member to its end as the first walk did, so that both walks hit the same limits. */
  private static void pass(MemberWalk walk, Member member) throws IOException {
    try (Unpacked content = member.content()) {
      content.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      walk.fail(member.name(), e);
    }
  }
}
