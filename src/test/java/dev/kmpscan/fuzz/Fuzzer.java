package dev.kmpscan.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Seeds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/**
 * Runs {@link Target}s, under Jazzer or on seeded mutations. Either way it is given a JVM with a
 * small heap, in which an allocation that an input dictates is an error.
 */
public final class Fuzzer {
  private static final Path SOURCES = Path.of("src/test/java/dev/kmpscan/fuzz");
  private static final int HANG_SECONDS = 30;

  private static Target underJazzer;

  private Fuzzer() {}

  static List<String> targetNames() throws IOException {
    try (Stream<Path> files = Files.list(SOURCES)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.matches(".+Target\\.java"))
          .map(name -> name.replace("Target.java", ""))
          .sorted()
          .toList();
    }
  }

  /** Jazzer's first call, with a target's name and the directory that its seeds go to. */
  public static void fuzzerInitialize(String[] args) throws Exception {
    underJazzer = target(args[0]);
    List<byte[]> seeds = underJazzer.seeds();
    for (int i = 0; i < seeds.size(); i++) {
      Bytes.write(Path.of(args[1], "seed-" + i), seeds.get(i));
    }
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    accepts(underJazzer, input);
  }

  /** The brief run of the named targets. It prints each one's name once it has passed. */
  public static void main(String[] names) throws Exception {
    ExecutorService worker = Executors.newSingleThreadExecutor();
    for (String name : names) {
      Target target = target(name);
      List<byte[]> seeds = target.seeds();
      Mutator mutator = new Mutator(new Random(1), seeds);
      for (int round = 0; round < seeds.size() + Seeds.shareOf(target.rounds()); round++) {
        boolean isSeed = round < seeds.size();
        byte[] input = isSeed ? seeds.get(round) : mutator.next();
        try {
          if (!worker.submit(() -> accepts(target, input)).get(HANG_SECONDS, TimeUnit.SECONDS)
              && isSeed) {
            fail(name, input, new AssertionError("a seed is refused"));
          }
        } catch (ExecutionException | TimeoutException e) {
          fail(name, input, e);
        }
      }
      System.out.println(name);
    }
    worker.shutdown();
  }

  private static boolean accepts(Target target, byte[] input) throws IOException {
    try {
      target.check(input);
      return true;
    } catch (FileFault | UsageException refusal) {
      assertThat(refusal.getMessage()).hasLineCount(1);
      return false;
    }
  }

  private static void fail(String name, byte[] input, Throwable finding) {
    System.err.println(name + " fails on " + HexFormat.of().formatHex(input));
    finding.printStackTrace();
    System.exit(1);
  }

  private static Target target(String name) throws ReflectiveOperationException {
    return Class.forName(Fuzzer.class.getPackageName() + "." + name + "Target")
        .asSubclass(Target.class)
        .getDeclaredConstructor()
        .newInstance();
  }
}
