package dev.kmpscan.result.collector;

import dev.kmpscan.input.Detail;
import dev.kmpscan.input.Extents;
import dev.kmpscan.input.Location;
import dev.kmpscan.input.Split;
import dev.kmpscan.options.Options;
import dev.kmpscan.pattern.Labels;
import dev.kmpscan.result.FilePart;
import dev.kmpscan.result.WholeText;
import dev.kmpscan.result.scores.ScoredRecord;
import dev.kmpscan.scan.MatchCursor;
import dev.kmpscan.scan.MatchDetail;
import dev.kmpscan.scan.SplitResult;
import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * {@code --whole}: a row for each line or record that has matches. The readers give each of those
 * to one split, so there is nothing to join on the driver.
 */
final class WholeTexts implements Collector<Serializable> {
  @Override
  public MatchDetail detail(Options options) {
    return MatchDetail.NONE.with(Detail.EXTENT, true).with(Detail.WHOLE, true);
  }

  @Override
  public Task<Serializable> newTask(Context context) {
    return new Gatherer(context);
  }

  /** A line or record whose row is written once the cursor has left it. */
  private record Open(
      Extents.Extent extent, FilePart part, long lineFeeds, Set<Integer> patterns) {}

  private static final class Gatherer implements Task<Serializable> {
    private final Context context;
    private final boolean givesLabels;
    private @Nullable Open open;

    Gatherer(Context context) {
      this.context = context;
      this.givesLabels = context.request().options().hasLabels() && context.request().wantsLabels();
    }

    @Override
    public Next collect(MatchCursor match) {
      Extents.Extent extent = match.extents().current();
      if (open == null || !open.extent.equals(extent)) {
        writeRow();
        Location at = match.location();
        open =
            new Open(
                extent,
                FilePart.of(at),
                extent.lineFeeds == Extents.UNKNOWN ? at.lineFeeds : extent.lineFeeds,
                new LinkedHashSet<>());
      }
      open.patterns.add(match.pattern());
      return Next.MATCH;
    }

    @Override
    public Next collect(ScoredRecord record) {
      List<Integer> labels = record.countingPairs().map(ScoredRecord.Pair::label).toList();
      Extents.Extent extent = record.extent();
      context.rows().add(new WholeText(record.part(), extent.lineFeeds, labels, extent.text()));
      return Next.MATCH;
    }

    @Override
    public void endSplit(Split split, SplitResult result) {
      writeRow();
    }

    private void writeRow() {
      if (open != null) {
        Set<Integer> names = givesLabels ? labelsOf(open.patterns) : open.patterns;
        context.rows().add(new WholeText(open.part, open.lineFeeds, names, open.extent.text()));
        open = null;
      }
    }

    private Set<Integer> labelsOf(Set<Integer> patterns) {
      Labels all = context.patterns().labels();
      Set<Integer> labels = new LinkedHashSet<>();
      for (int pattern : patterns) {
        IntStream.range(0, all.countOf(pattern))
            .forEach(which -> labels.add(all.of(pattern, which)));
      }
      return labels;
    }
  }
}
