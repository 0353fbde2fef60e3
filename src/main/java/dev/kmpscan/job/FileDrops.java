package dev.kmpscan.job;

import dev.kmpscan.input.FileProgress;
import dev.kmpscan.result.Drops;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import java.util.Iterator;

/**
 * A file that has been scanned, with all that its cleaned copy must leave out. It lasts only until
 * its task moves on to the next file.
 *
 * @param scanned what the scan has seen of the file
 * @param blocks in the order of the file, with bounds that count from its start
 */
public record FileDrops(
    CorpusFile file, FileProgress scanned, FileInput input, Iterator<Drops> blocks) {}
