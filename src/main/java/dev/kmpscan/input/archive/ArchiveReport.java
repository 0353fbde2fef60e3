package dev.kmpscan.input.archive;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.diagnostic.Warnings;
import dev.kmpscan.input.ReadContext;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Passes the warnings and faults of members on to the scan of their file. */
final class ArchiveReport implements MemberWalk.Listener {
  private final ReadContext context;
  private final Map<String, Long> countByCause = new HashMap<>();
  private final Map<String, Warning> restByCause = new LinkedHashMap<>();

  /**
   * The exception that the scan threw in order to stop. It must not be reported again as a member's
   * fault.
   */
  private @Nullable IOException stop;

  ArchiveReport(ReadContext context) {
    this.context = context;
  }

  /**
   * Passes on the first few warnings of each cause and only counts the rest, so that memory stays
   * bounded.
   */
  @Override
  public void warn(Warning warning) {
    if (countByCause.merge(warning.cause(), 1L, Long::sum) <= Warnings.NAMED) {
      context.warn(warning);
    } else {
      restByCause.merge(warning.cause(), warning, Warning::plus);
    }
  }

  /** Passes on the warnings that were only counted. */
  void finish() {
    restByCause.values().forEach(context::warn);
    restByCause.clear();
  }

  @Override
  public void fault(String member, IOException fault) throws IOException {
    if (stop != null) {
      throw stop;
    }
    skip(member, FileFault.of(member, fault).reason());
  }

  void skip(String member, String reason) throws IOException {
    try {
      context.skip(-1, member.isEmpty() ? reason : "member " + member + ": " + reason);
    } catch (IOException e) {
      stop = e;
      throw e;
    }
  }
}
