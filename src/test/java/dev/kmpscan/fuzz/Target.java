package dev.kmpscan.fuzz;

import java.io.IOException;
import java.util.List;

/**
 * A parser under test. Every class of this package whose name ends in {@code Target} is run,
 * briefly by {@link FuzzTest} and at length by {@code bin/fuzz}.
 */
interface Target {
  /** Valid inputs, to be mutated. */
  List<byte[]> seeds() throws IOException;

  /**
   * Parses the input, and asserts whatever must hold of the result. The parser may refuse it with a
   * {@code FileFault} or a {@code UsageException}. Any other exception is a finding.
   */
  void check(byte[] input) throws IOException;

  /** How many mutations the brief run tries: about a second's worth. */
  default int rounds() {
    return 2000;
  }
}
