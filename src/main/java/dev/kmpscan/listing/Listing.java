package dev.kmpscan.listing;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.store.BlockHosts;
import dev.kmpscan.store.CorpusFile;
import java.util.List;
import java.util.Map;

/**
 * What the input paths turned out to be.
 *
 * @param files each once, in the order of results
 * @param blocks by path, for the files whose hosts are known
 * @param faults the directories and files that could not be looked at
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
