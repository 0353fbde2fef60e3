package dev.kmpscan.cluster;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.ListReader;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Reads the file of {@code --files-from}, which is looked for as a pattern file is. */
public final class PathList {

  private PathList() {}

  /** Its lines, without the empty ones. There are none if the option is not given. */
  public static List<String> read(Options options, Stores stores) throws FileFault {
    String name = options.find(ScanOptions.FILES_FROM).orElse(null);
    if (name == null) {
      return List.of();
    }
    try (InputStream in = new PatternFiles(stores).open(name.equals("-") ? "/dev/stdin" : name)) {
      return ListReader.lines(name, in);
    } catch (IOException e) {
      throw FileFault.of(name, e);
    }
  }
}
