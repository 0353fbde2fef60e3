package dev.kmpscan.listing;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.store.BlockHosts;
import dev.kmpscan.store.CorpusFile;
import java.util.List;
import java.util.Map;

/**
 * The result of listing the input paths.
 *
 * @param files each file once, in the order in which results are given
 * @param blocks the blocks of the files whose hosts are known, by path
 * @param faults the directories and files that could not be listed
 * @param warnings about what was left out
 * @param inLeftOut inputs that lie in a directory which was to be left out
 * @param isWhole false if a {@link Selection} has left files out
 */
public record Listing(
    List<CorpusFile> files,
    Map<String, List<BlockHosts>> blocks,
    List<FileFault> faults,
    List<Warning> warnings,
    List<String> inLeftOut,
    boolean isWhole) {

  public List<BlockHosts> blocksOf(CorpusFile file) {
    return blocks.getOrDefault(file.path(), List.of());
  }
}
