package dev.kmpscan.result;

import java.io.Serializable;
import java.util.List;

/** Rows that the driver works out itself: names of files or patterns, each with a count. */
public record CountTable(List<String> names, List<Long> counts) implements Serializable {
  public Rows rows() {
    return new Rows() {
      private int row = -1;

      @Override
      public boolean next() {
        return ++row < names.size();
      }

      @Override
      public long number(Column column) {
        return counts.get(row);
      }

      @Override
      public String text(Column column) {
        return names.get(row);
      }
    };
  }
}
