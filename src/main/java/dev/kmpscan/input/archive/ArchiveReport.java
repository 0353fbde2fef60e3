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

  /** What the scan has thrown to end itself. It is no new fault of the member being read. */
  private @Nullable IOException stop;

  ArchiveReport(ReadContext context) {
    this.context = context;
  }

  /** Those that would not be named are only counted, so that memory does not grow with them. */
  @Override
  public void warn(Warning warning) {
    if (countByCause.merge(warning.cause(), 1L, Long::sum) <= Warnings.NAMED) {
      context.warn(warning);
    } else {
      restByCause.merge(warning.cause(), warning, Warning::plus);
    }
  }

  /** Passes on those counts. */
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
