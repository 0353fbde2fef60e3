package dev.kmpscan.format;

import dev.kmpscan.listing.TypedPaths;
import dev.kmpscan.result.Column;
import java.io.Serializable;
import java.util.List;

/** How rows are written. */
public record Style(Format format, List<Column> columns, TypedPaths paths, Device device)
    implements Serializable {
  /** What the rows are written to. */
  public enum Device {
    FILE,
    TERMINAL,
    COLOUR_TERMINAL
  }
}
