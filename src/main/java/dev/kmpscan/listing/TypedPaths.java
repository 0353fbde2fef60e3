package dev.kmpscan.listing;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.PathNames;
import dev.kmpscan.store.Stores;
import java.io.Serializable;
import java.util.HashMap;

/** Shows local paths as grep does: starting with the PATH as it was typed. */
public final class TypedPaths implements Serializable {
  private static final long serialVersionUID = 1;

  private final HashMap<String, String> typedByQualified = new HashMap<>();

  public TypedPaths(Stores stores, Options options) throws FileFault {
    for (String path : options.all(ScanOptions.PATH)) {
      if (!PathNames.hasScheme(path)) {
        typedByQualified.putIfAbsent(stores.qualify(path), path);
        String base = path.substring(0, Globs.literalPrefix(path));
        typedByQualified.putIfAbsent(stores.qualify(base.isEmpty() ? "." : base), base);
      }
    }
    // A list may be too long to keep, so its paths are shown relative to the working directory.
    if (options.has(ScanOptions.FILES_FROM)) {
      typedByQualified.putIfAbsent(stores.qualify("."), "");
    }
  }

  public String show(String path) {
    if (!PathNames.isLocal(path)) {
      return path;
    }
    for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
      String typed = typedByQualified.get(path.substring(0, end));
      if (typed != null) {
        if (end == path.length()) {
          return typed;
        }
        String rest = path.substring(end + 1);
        return typed.isEmpty() ? rest : PathNames.child(typed, rest);
      }
    }
    return PathNames.withoutScheme(path);
  }
}
