package dev.kmpscan.result.collector;

import dev.kmpscan.input.Detail;
import dev.kmpscan.input.Extents;
import dev.kmpscan.input.Split;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.result.Drops;
import dev.kmpscan.result.scores.ScoredRecord;
import dev.kmpscan.scan.MatchCursor;
import dev.kmpscan.scan.MatchDetail;
import dev.kmpscan.scan.SplitResult;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * {@code --clean-to}: notes the lines or records that the copy of the corpus must leave out. There
 * may be as many as there are lines, so they stay on the executors, as blocks of {@link Drops}.
 */
public final class Dropper implements Collector<Serializable> {
  private static final int BOUNDS_IN_BLOCK = 8192;

  @Override
  public MatchDetail detail(Options options) {
    return MatchDetail.NONE
        .with(Detail.EXTENT, true)
        .with(Detail.LINES, !options.has(ScanOptions.RECORDS));
  }

  @Override
  public Task<Serializable> newTask(Context context) {
    return new Notes(context.output());
  }

  private static final class Notes implements Task<Serializable> {
    private final Queue<Serializable> output;
    private String path = "";

    /** The last one with a match. The end of a line is not known until the scan has left it. */
    private Extents.@Nullable Extent open;

    private final long[] bounds = new long[BOUNDS_IN_BLOCK];
    private int size;
    private long droppedInBlock;
    private long notedInSplit;

    Notes(Queue<Serializable> output) {
      this.output = output;
    }

    @Override
    public void beginSplit(Split split) {
      path = split.file().path();
      notedInSplit = 0;
    }

    @Override
    public Next collect(MatchCursor match) {
      return drop(match.extents().current());
    }

    @Override
    public Next collect(ScoredRecord record) {
      return drop(record.extent());
    }

    @Override
    public void passOver(Extents.Extent unreadable) {
      close();
      note(unreadable);
    }

    @Override
    public void endSplit(Split split, SplitResult result) {
      close();
      // A split has either lines or records.
      writeBlock(Math.max(0, result.lines() + result.counts().reached().records() - notedInSplit));
    }

    private Next drop(Extents.Extent extent) {
      if (!extent.equals(open)) {
        close();
        open = extent;
      }
      return Next.MATCH;
    }

    private void close() {
      if (open != null) {
        droppedInBlock++;
        note(open);
        open = null;
      }
    }

    private void note(Extents.Extent extent) {
      bounds[size++] = extent.start;
      bounds[size++] = extent.end;
      notedInSplit++;
      if (size == bounds.length) {
        writeBlock(0);
      }
    }

    private void writeBlock(long kept) {
      output.add(new Drops(path, Arrays.copyOf(bounds, size), droppedInBlock, kept));
      size = 0;
      droppedInBlock = 0;
    }
  }
}
