package dev.kmpscan.together;

import dev.kmpscan.testing.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The drawn store that a corpus is read from, and how a command names its files. */
final class Storage {
  private enum Naming {
    DIRECTORY,
    LIST,
    TIME_WINDOW
  }

  /** The corpus's directory, as rows name it. */
  final String directory;

  private final Path local;
  private final Naming naming;
  private final List<String> readAhead;

  Storage(Dice dice, Path local) {
    this.local = local;
    boolean isRemote = dice.chance("remote store", 35);
    directory = (isRemote ? "shaky:" : "file:") + local;
    readAhead =
        isRemote
            ? List.of("--read-ahead=" + dice.pick("--read-ahead", "0", "1", "128k", "64m", "64m"))
            : List.of();
    naming =
        dice.pick("naming", Naming.DIRECTORY, Naming.DIRECTORY, Naming.LIST, Naming.TIME_WINDOW);
  }

  /** Writes what the naming needs: a list, or a damaged file that is too old to be read. */
  List<String> arguments() throws IOException {
    List<String> arguments = new ArrayList<>(readAhead);
    if (naming == Naming.LIST) {
      List<String> paths =
          Stream.of(local.toFile().list()).map(name -> directory + "/" + name).toList();
      arguments.add("--files-from=" + Files.write(local.resolveSibling("files"), paths));
    } else {
      arguments.add(directory);
    }
    if (naming == Naming.TIME_WINDOW) {
      Files.setLastModifiedTime(
          Bytes.write(local.resolve("an old file.gz"), new byte[] {0x1f, (byte) 0x8b, 8}),
          FileTime.fromMillis(0));
      arguments.add("--modified-after=2000-01-01");
    }
    return arguments;
  }
}
