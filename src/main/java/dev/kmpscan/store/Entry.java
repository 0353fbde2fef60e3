package dev.kmpscan.store;

import dev.kmpscan.diagnostic.FileFault;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something in a directory, with links followed.
 *
 * @param identity equal for two paths to one directory
 * @param blocks where the file's bytes are, if the store knows
 * @param fault why it is {@link Kind#UNREADABLE}
 */
public record Entry(
    CorpusFile file,
    Kind kind,
    Object identity,
    List<BlockHosts> blocks,
    boolean isLink,
    @Nullable FileFault fault) {
  /** The kinds of entry that a listing tells apart. */
  public enum Kind {
    FILE,
    DIRECTORY,
    DEAD_LINK,
    /**
     * Stands for the keys of an object store that have no name after the directory's slash, or only
     * one or two dots. Its path ends in another slash.
     */
    EMPTY_NAME,
    SPECIAL,
    UNREADABLE
  }

  public static Entry of(String path, Kind kind) {
    return of(new CorpusFile(path, 0, 0), kind);
  }

  public static Entry of(CorpusFile file, Kind kind) {
    return new Entry(file, kind, file.path(), List.of(), false, null);
  }

  public static Entry unreadable(FileFault fault) {
    String path = fault.path();
    return new Entry(new CorpusFile(path, 0, 0), Kind.UNREADABLE, path, List.of(), false, fault);
  }

  /** Whether its content cannot be listed, so that any name might lie below it. */
  public boolean isOpaque() {
    return kind == Kind.UNREADABLE || kind == Kind.EMPTY_NAME;
  }

  Entry asLink() {
    return new Entry(file, kind, identity, blocks, true, fault);
  }

  public String path() {
    return file.path();
  }

  public String name() {
    return PathNames.name(path());
  }
}
