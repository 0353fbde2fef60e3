package dev.kmpscan.testing;

import dev.kmpscan.codec.split.CompressedRange;
import dev.kmpscan.codec.split.RangeDecoder;
import dev.kmpscan.codec.split.RangeOutcome;
import dev.kmpscan.codec.split.SeamLayout;
import dev.kmpscan.codec.split.SeamProof;
import dev.kmpscan.codec.split.StoredBytes;
import dev.kmpscan.codec.split.WindowPass;
import dev.kmpscan.codec.split.WindowProof;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decompresses a file in ranges as a job does, with the tasks and the driver in one thread. */
public final class InRanges {
  private static final int OVERLAP = 5;

  private record Task(RangeOutcome outcome, Unpacked read) {}

  private final StoredBytes file;
  private final Unpacked result;
  private int withContent;
  private int repeated;

  public InRanges(SeamLayout splitting, byte[] stored, int splitSize) throws IOException {
    file = bytesOf(stored);
    List<CompressedRange> ranges = new ArrayList<>();
    for (int at = 0; at < stored.length; at += splitSize) {
      int end = Math.min(stored.length, at + splitSize);
      ranges.add(CompressedRange.of(splitting, at, end, stored.length));
    }
    result = scan(splitting.needsWindows() ? withWindows(splitting, ranges) : ranges);
  }

  public static StoredBytes bytesOf(byte[] stored) {
    return from -> new ByteArrayInputStream(stored, (int) from, stored.length);
  }

  public Unpacked result() {
    return result;
  }

  /** How many ranges gave content. */
  public int withContent() {
    return withContent;
  }

  /** How many had to be done again. */
  public int repeated() {
    return repeated;
  }

  private List<CompressedRange> withWindows(SeamLayout splitting, List<CompressedRange> ranges)
      throws IOException {
    WindowProof proof = new WindowProof(splitting);
    for (CompressedRange range : ranges.subList(0, ranges.size() - 1)) {
      Optional<CompressedRange> again = proof.accept(range, WindowPass.over(range, file));
      if (again.isPresent()) {
        repeated++;
        if (proof.accept(again.get(), WindowPass.over(again.get(), file)).isPresent()) {
          throw new AssertionError("a known start was not accepted");
        }
      }
    }
    return proof.ranges();
  }

  private Unpacked scan(List<CompressedRange> ranges) throws IOException {
    SeamProof proof = new SeamProof("f");
    StringBuilder content = new StringBuilder();
    Set<Warning> warnings = new LinkedHashSet<>();
    String fault = null;
    for (int i = 0; i < ranges.size() && fault == null; i++) {
      Task task = run(ranges.get(i));
      Optional<CompressedRange> again = proof.accept(ranges.get(i), task.outcome());
      if (again.isPresent()) {
        repeated++;
        task = run(again.get());
        if (proof.accept(again.get(), task.outcome()).isPresent()) {
          throw new AssertionError("a known start was not accepted");
        }
      }
      withContent += task.read().content().isEmpty() ? 0 : 1;
      content.append(task.read().content());
      warnings.addAll(task.read().warnings());
      fault = task.read().fault();
    }
    return new Unpacked(content.toString(), List.copyOf(warnings), fault);
  }

  /** Like a scan, a task that meets a fault in its overlap keeps all that it has read. */
  private Task run(CompressedRange range) throws IOException {
    List<Warning> warnings = new ArrayList<>();
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    try (RangeDecoder in = new RangeDecoder(range, file, "f", warnings::add)) {
      String fault = readPastEnd(in, content);
      int own = (int) Math.min(content.size(), fault == null ? in.end() : Long.MAX_VALUE);
      String text = content.toString(StandardCharsets.ISO_8859_1).substring(0, own);
      return new Task(in.outcome(), new Unpacked(text, warnings, fault));
    }
  }

  private static @Nullable String readPastEnd(RangeDecoder in, ByteArrayOutputStream content)
      throws IOException {
    byte[] buffer = new byte[333];
    try {
      for (int read;
          content.size() < Unpacked.MOST
              && content.size() - OVERLAP < in.end()
              && (read = in.read(buffer)) >= 0; ) {
        content.write(buffer, 0, read);
      }
      return null;
    } catch (FileFault e) {
      return e.getMessage();
    }
  }
}
