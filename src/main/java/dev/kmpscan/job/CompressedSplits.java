package dev.kmpscan.job;

import dev.kmpscan.codec.split.CompressedRange;
import dev.kmpscan.codec.split.WindowPass;
import dev.kmpscan.codec.split.WindowProof;
import dev.kmpscan.input.CompressedLayout;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.Split;
import dev.kmpscan.job.FileTasks.Work;
import dev.kmpscan.listing.Listing;
import dev.kmpscan.options.Options;
import dev.kmpscan.store.CorpusFile;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the compressed files that would hold up the job into ranges. Tasks first look for seams in
 * those few files. For gzip of one member, they also make the pass that finds each range's window.
 */
final class CompressedSplits {

  private record Probe(@Nullable CompressedLayout layout) implements Serializable {}

  private final FileTasks tasks;

  CompressedSplits(FileTasks tasks) {
    this.tasks = tasks;
  }

  /**
   * The splits of each file that is to be read in ranges. A file that grew since the last run is
   * not.
   */
  Map<CorpusFile, List<Split>> plan(
      Listing listing, Map<String, FileProgress> seen, RangePolicy policy, Options options) {
    List<CorpusFile> large =
        listing.files().stream()
            .filter(file -> mayBeCut(seen.get(file.path())) && policy.holdsUpTheJob(file))
            .toList();
    Map<CorpusFile, CompressedLayout> layouts =
        probe(CompressedLayout.allows(options) ? large : List.of(), options.withoutPatterns());
    Map<CorpusFile, List<Split>> splits = new HashMap<>();
    List<CorpusFile> withWindows = new ArrayList<>();
    layouts.forEach(
        (file, layout) -> {
          if (layout.seams().needsWindows()) {
            withWindows.add(file);
          } else {
            splits.put(file, layout.splits(file, layout.cut(file, policy.rangeSize(file, 0))));
          }
        });
    layouts.keySet().retainAll(policy.worthTwoPasses(withWindows));
    splits.putAll(findWindows(layouts, policy));
    splits.replaceAll(
        (file, ranges) -> {
          FileProgress earlier = seen.getOrDefault(file.path(), FileProgress.NONE);
          return ranges.stream().map(range -> range.after(earlier)).toList();
        });
    return splits;
  }

  /** A range does not know its offset, so it cannot tell old matches from new ones. */
  private static boolean mayBeCut(@Nullable FileProgress seen) {
    return seen == null || seen.reported() == FileProgress.ALL_BYTES;
  }

  private Map<CorpusFile, CompressedLayout> probe(List<CorpusFile> files, Options options) {
    Queue<Probe> probes =
        tasks.run(
            "look for seams in compressed files",
            files.stream().map(file -> new Work<>(file, options)).toList(),
            1,
            (work, input) ->
                new Probe(CompressedLayout.probe(work.file(), input, work.input()).orElse(null)));
    Map<CorpusFile, CompressedLayout> layouts = new LinkedHashMap<>();
    for (CorpusFile file : files) {
      Optional.ofNullable(probes.remove().layout()).ifPresent(found -> layouts.put(file, found));
    }
    return layouts;
  }

  private Map<CorpusFile, List<Split>> findWindows(
      Map<CorpusFile, CompressedLayout> layouts, RangePolicy policy) {
    long length = layouts.keySet().stream().mapToLong(CorpusFile::length).sum();
    Queue<Work<CompressedRange>> ranges = new ArrayDeque<>();
    layouts.forEach(
        (file, layout) -> {
          List<CompressedRange> all = layout.cut(file, policy.rangeSize(file, length));
          all.subList(0, all.size() - 1).forEach(range -> ranges.add(new Work<>(file, range)));
        });
    Queue<WindowPass> passes = passOver(List.copyOf(ranges));
    Map<CorpusFile, List<Split>> splits = new HashMap<>();
    layouts.forEach(
        (file, layout) -> {
          WindowProof proof = new WindowProof(layout.seams());
          while (!ranges.isEmpty() && ranges.element().file().equals(file)) {
            Optional<CompressedRange> again =
                proof.accept(ranges.remove().input(), passes.remove());
            while (again.isPresent()) {
              WindowPass pass = passOver(List.of(new Work<>(file, again.get()))).remove();
              again = proof.accept(again.get(), pass);
            }
          }
          splits.put(file, layout.splits(file, proof.ranges()));
        });
    return splits;
  }

  private Queue<WindowPass> passOver(List<Work<CompressedRange>> ranges) {
    return tasks.run(
        "find the windows of " + ranges.size() + " ranges of gzip",
        ranges,
        1,
        (work, input) ->
            WindowPass.over(work.input(), at -> input.from(at, work.input().to() / Byte.SIZE)));
  }
}
