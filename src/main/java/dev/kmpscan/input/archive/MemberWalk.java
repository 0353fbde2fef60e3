package dev.kmpscan.input.archive;

import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.Split;
import dev.kmpscan.input.archive.tar.TarArchive;
import dev.kmpscan.input.archive.tar.TarHeader;
import dev.kmpscan.input.archive.zip.CutZip;
import dev.kmpscan.input.archive.zip.ZipArchive;
import dev.kmpscan.input.archive.zip.ZipDecoder;
import dev.kmpscan.input.archive.zip.ZipDirectory;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.RandomAccess;
import dev.kmpscan.store.RangeInput;
import dev.kmpscan.store.Spool;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Walks depth first through a split's archives, and returns each member that is not itself an
 * archive.
 */
final class MemberWalk implements Closeable {
  interface Listener {
    void warn(Warning warning);

    /** The walk goes on if this returns. The name is empty for the outermost archive. */
    void fault(String member, IOException fault) throws IOException;
  }

  /** An open archive. */
  private static final class Level {
    final String name;
    final Archive archive;
    long members;

    Level(String name, Archive archive) {
      this.name = name;
      this.archive = archive;
    }
  }

  private final Split split;
  private final MemberFilter filter;
  private final Limits limits;
  private final Listener listener;
  private final Expansion expansion;
  private final StoredFile file;
  private final Deque<Level> levels = new ArrayDeque<>();

  private boolean started;
  private long count;
  private @Nullable IOException lastFault;

  MemberWalk(Split split, FileInput input, MemberFilter filter, Limits limits, Listener listener) {
    this.filter = filter;
    this.split = split;
    this.limits = limits;
    this.listener = listener;
    this.expansion = new Expansion(split.file().path(), limits.allowance());
    this.file = new StoredFile(input, split.file().length(), expansion::stored);
  }

  /** The next member, or null. The caller reads it to its end or its fault, and closes it. */
  @Nullable Member next() throws IOException {
    Member member = null;
    while (member == null && !(started && levels.isEmpty())) {
      String name = started ? levels.element().name : "";
      try {
        Archive.Entry entry = started ? nextEntry(levels.element()) : null;
        if (entry != null) {
          name = name.isEmpty() ? entry.name() : name + MemberNames.SEPARATOR + entry.name();
          expansion.member(name);
          member = filter.excludes(entry.name()) ? null : enter(name, entry.bytes().open());
        } else if (started) {
          levels.pop().archive.close();
        } else {
          started = true;
          member = enterFile();
        }
      } catch (IOException e) {
        fail(name, e);
      }
    }
    return member;
  }

  /** Reports a fault only once, although every enclosing archive will throw it again. */
  void fail(String member, IOException fault) throws IOException {
    file.checkReadable();
    if (!fault.equals(lastFault)) {
      lastFault = fault;
      listener.fault(member, fault);
    }
    if (expansion.isExceeded()) {
      closeAllBut(1);
      expansion.renew();
    }
  }

  /** Joins the file's path and a member's name. */
  String pathOf(String member) {
    return split.file().path() + (member.isEmpty() ? "" : MemberNames.SEPARATOR + member);
  }

  @Override
  public void close() throws IOException {
    closeAllBut(0);
  }

  private Archive.@Nullable Entry nextEntry(Level level) throws IOException {
    Archive.Entry entry = level.members > limits.members() ? null : level.archive.next();
    if (entry != null && ++level.members > limits.members()) {
      throw new IOException(limits.tooManyMembers());
    }
    return entry;
  }

  /** Only a zip is divided among splits. Any other file is read whole by its first split. */
  private @Nullable Member enterFile() throws IOException {
    byte[] head = new byte[(int) Math.min(FileInput.HEAD, file.length())];
    file.readFully(0, head.length).get(head);
    if (ZipArchive.starts(head)) {
      enterZip("", file, split.contentBefore(), split.end());
      return null;
    }
    return split.isFirst() ? enter("", RangeInput.ofAll(file)) : null;
  }

  private @Nullable Member enter(String name, InputStream stored) throws IOException {
    Unpacked content = Unpacked.of(pathOf(name), stored, expansion, listener::warn);
    boolean isTar = TarHeader.starts(content.head());
    if (!isTar && !ZipArchive.starts(content.head())) {
      return choose(name, content);
    }
    if (isTar && levels.size() < Limits.DEPTH) {
      levels.push(
          new Level(name, new TarArchive(pathOf(name), content, expansion, listener::warn)));
      return null;
    }
    try (content) {
      if (levels.size() == Limits.DEPTH) {
        throw new IOException(
            Limits.exceeded("archives are nested more than %d deep", Limits.DEPTH));
      }
      RandomAccess zip = Spool.of(content);
      try {
        enterZip(name, zip, 0, zip.length());
      } catch (IOException e) {
        zip.close();
        throw e;
      }
    }
    return null;
  }

  private @Nullable Member choose(String name, Unpacked content) throws IOException {
    if (name.isEmpty() || filter.takes(name)) {
      return new Member(name, count++, content);
    }
    // A member whose head cannot be read may be an archive, with members that would be taken.
    try (content) {
      content.checkHead();
      return null;
    }
  }

  private void enterZip(String name, RandomAccess zip, long from, long to) throws IOException {
    String path = pathOf(name);
    Optional<ZipDirectory> directory = ZipDirectory.find(zip);
    if (directory.isPresent()) {
      ZipDecoder decoder = new ZipDecoder(path, expansion, listener::warn);
      levels.push(new Level(name, new ZipArchive(zip, directory.get(), from, to, limits, decoder)));
    } else if (from == 0) {
      levels.push(new Level(name, new CutZip(path, zip, expansion)));
    }
  }

  private void closeAllBut(int outermost) throws IOException {
    while (levels.size() > outermost) {
      levels.pop().archive.close();
    }
  }
}
