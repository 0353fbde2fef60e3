package dev.kmpscan.job;

import dev.kmpscan.codec.split.CompressedRange;
import dev.kmpscan.codec.split.RangeOutcome;
import dev.kmpscan.codec.split.SeamProof;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.input.Split;
import java.util.List;
import java.util.Optional;

/** Checks that each range of a compressed file began where the one before it ended. */
final class RangeVerifier {
  private SeamProof proof = new SeamProof("");

  /**
   * If this partition of the wave started from a wrong guess, has it scanned again from the right
   * seam.
   */
  void verify(Waves.Done done, int index) throws FileFault {
    Optional<ScanPartition> again = accept(done.wave().partitions.get(index), done.result(index));
    while (again.isPresent()) {
      done.results().set(index, done.wave().replace(index, again.get()));
      again = accept(again.get(), done.result(index));
    }
  }

  private Optional<ScanPartition> accept(ScanPartition partition, TaskResult task)
      throws FileFault {
    Split split = partition.splits().get(0);
    Split.Compressed share = split.compressed();
    RangeOutcome outcome = task.splits().get(0).scanned().range();
    // A range without an outcome could not be opened: it has a fault, and no rows.
    if (share == null || outcome == null) {
      return Optional.empty();
    }
    if (split.isFirst()) {
      proof = new SeamProof(split.file().path());
    }
    Optional<CompressedRange> again = proof.accept(share.range(), outcome);
    return again
        .map(range -> List.of(Split.of(split.file(), range, share.head())))
        .map(splits -> new ScanPartition(splits, partition.hosts(), partition.mostWork()));
  }
}
