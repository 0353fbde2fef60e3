package dev.kmpscan.result.collector;

import dev.kmpscan.input.Split;
import dev.kmpscan.result.FilePart;
import dev.kmpscan.result.FileResult;
import dev.kmpscan.result.PartCount;
import dev.kmpscan.scan.MatchCursor;
import dev.kmpscan.scan.SplitResult;
import java.io.Serializable;

/**
 * A row for each file that has matches. The job counts each file's matches anyway, so tasks keep
 * nothing, and the driver writes the rows.
 */
interface RowPerFile extends Collector<Serializable> {
  Next afterMatch();

  @Override
  default boolean writesRowsInTasks() {
    return false;
  }

  @Override
  default Task<Serializable> newTask(Context context) {
    return new Task<>() {
      private long files;

      @Override
      public Next collect(MatchCursor match) {
        return afterMatch();
      }

      @Override
      public void endSplit(Split split, SplitResult result) {
        files += result.matches() > 0 ? 1 : 0;
      }

      @Override
      public boolean hasEnough() {
        return files >= context.request().limit();
      }
    };
  }

  @Override
  default Merger<Serializable> newMerger(Context context) {
    return new Merger<>() {
      @Override
      public void endFile(FileResult file) {
        if (file.matches() > 0) {
          context.rows().add(new PartCount(FilePart.ofFile(file.file().path()), file.matches()));
        }
      }
    };
  }
}
