package dev.kmpscan.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** How a run of the command ended. */
public record Outcome(int exit, String out, String err) {
  /** The lines of standard output, of a run that must have finished. */
  public List<String> lines() {
    assertThat(exit).as(err).isZero();
    return out.lines().toList();
  }

  /**
   * What follows {@code kmpscan: } and the prefix, in the lines of standard error that start so.
   */
  public List<String> said(String prefix) {
    String start = "kmpscan: " + prefix;
    return err.lines()
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()))
        .toList();
  }

  /** The one line on standard error, of a run that must have ended with this code. */
  public String complaint(int code) {
    assertThat(exit).as(err).isEqualTo(code);
    // spark-submit prints this one before the command has started.
    List<String> said = err.lines().filter(line -> !line.contains("NativeCodeLoader")).toList();
    assertThat(said).singleElement().asString().startsWith("kmpscan: ");
    return said.get(0).substring("kmpscan: ".length());
  }
}
