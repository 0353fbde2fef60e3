package dev.kmpscan.store.ahead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.ReadListener;
import dev.kmpscan.store.Span;
import dev.kmpscan.store.Stores;
import dev.kmpscan.store.ahead.ReadAhead.Forecast;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Eventually;
import dev.kmpscan.testing.Seeds;
import dev.kmpscan.testing.ShakyFileSystem;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading ahead over any Hadoop store: here a local one, with faults. */
class ReadAheadTest {
  private static final int MIB = 1 << 20;

  @TempDir Path root;
  private Stores stores;

  @BeforeEach
  void connect() {
    Configuration conf = new Configuration(false);
    conf.setClass("fs.shaky.impl", ShakyFileSystem.class, FileSystem.class);
    stores = new Stores(conf);
    ShakyFileSystem.reset();
  }

  @AfterEach
  void nothingIsLeftBehind() {
    Eventually.holds(
        () -> {
          assertThat(PagePool.OF_THIS_JVM.reservedBytes()).isZero();
          assertThat(ShakyFileSystem.OPEN_STREAMS).hasValue(0);
          assertThat(Thread.getAllStackTraces().keySet())
              .noneMatch(thread -> thread.getName().equals("kmpscan-read-ahead"));
        });
    ShakyFileSystem.reset();
  }

  @Test
  void anyReadsGiveTheFilesBytesWhateverWasExpected() throws IOException {
    byte[] content = Bytes.random(new Random(0), 12 * MIB, 256);
    List<CorpusFile> files =
        List.of(
            file("a", Arrays.copyOf(content, 5000)),
            file("b", content),
            file("c", Arrays.copyOf(content, MIB + 1)));
    for (int seed = 0; seed < Seeds.shareOf(120); seed++) {
      Random random = new Random(seed);
      long budget = 1L << random.nextInt(12, 26);
      try (ReadAhead ahead =
          new ReadAhead(stores, Optional.of(budget), random.nextBoolean(), ReadListener.NONE)) {
        files.forEach(
            file ->
                ahead.announce(
                    new Forecast(
                        file,
                        List.of(span(random, file), span(random, file)),
                        span(random, file))));
        for (CorpusFile file : files) {
          try (FileInput input = ahead.open(file)) {
            for (int step = 0; step < 5; step++) {
              Span span = span(random, file);
              input.select(span.from(), span.to());
              byte[] read = input.readNBytes(random.nextInt(2 * MIB));
              assertThat(
                      Arrays.mismatch(
                          read,
                          0,
                          read.length,
                          content,
                          (int) span.from(),
                          (int) span.from() + read.length))
                  .as("seed %d", seed)
                  .isEqualTo(-1);
              input.expect(span(random, file));
            }
          }
        }
      }
    }
  }

  @Test
  void tasksShareOneBudgetAndEachByteIsFetchedOnce() throws IOException {
    CorpusFile file = file("f", new byte[16 * MIB]);
    long most = 0;
    try (ReadAhead one = start(4 * MIB, false);
        ReadAhead other = start(4 * MIB, false)) {
      List<InputStream> streams = List.of(one.open(file).from(0), other.open(file).from(0));
      for (int step = 0; step < 2 * 64; step++) {
        assertThat(streams.get(step % 2).readNBytes(new byte[MIB / 4], 0, MIB / 4))
            .isEqualTo(MIB / 4);
        most = Math.max(most, PagePool.OF_THIS_JVM.reservedBytes());
      }
    }
    // The second task's first range may exceed the budget.
    assertThat(most).isBetween(3L * MIB, 5L * MIB);
    assertThat(ShakyFileSystem.BYTES_READ).hasValue(32 * MIB);
  }

  @Test
  void laterFilesAreFetchedWhileTheFirstIsOpen() throws IOException {
    try (ReadAhead ahead = start(8 * MIB, false)) {
      List<CorpusFile> files = new ArrayList<>();
      for (int i = 0; i < 20; i++) {
        files.add(file("f" + i, new byte[1000]));
        ahead.announce(whole(files.get(i)));
      }
      ahead.open(files.get(0)).readHead(1000);
      Eventually.holds(() -> assertThat(ShakyFileSystem.BYTES_READ).hasValue(20_000));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theRestOfLaterFilesIsFetchedOnlyAfterAFileThatWasMostlyRead(boolean readsAll)
      throws IOException {
    List<CorpusFile> files =
        List.of(file("a", new byte[MIB]), file("b", new byte[MIB]), file("c", new byte[MIB]));
    try (ReadAhead ahead = start(8 * MIB, false)) {
      files.forEach(
          file ->
              ahead.announce(
                  new Forecast(file, List.of(new Span(0, FileInput.HEAD)), new Span(0, MIB))));
      try (FileInput first = ahead.open(files.get(0))) {
        first.select(0, readsAll ? MIB : FileInput.HEAD);
        first.readAllBytes();
      }
      ahead.open(files.get(1)).readHead(0);
      long wanted = readsAll ? 2 * MIB + FileInput.HEAD : 3 * FileInput.HEAD;
      Eventually.holds(() -> assertThat(ShakyFileSystem.BYTES_READ).hasValue(wanted));
      assertThat(PagePool.OF_THIS_JVM.reservedBytes() > MIB).isEqualTo(readsAll);
    }
  }

  @Test
  void aFaultIsMetInItsPlaceAndNotBefore() throws IOException {
    CorpusFile file = file("f", new byte[8 * MIB]);
    ShakyFileSystem.breakAt("f", 5_000_000);
    try (ReadAhead ahead = start(32 * MIB, false);
        FileInput input = ahead.open(file)) {
      assertThat(input.from(0).readNBytes(5_000_000)).hasSize(5_000_000);
      assertThatThrownBy(input::read).hasMessage(file.path() + ": bad sector");
      assertThat(input.hasFailed()).isTrue();
    }
  }

  @Test
  void aScanThatStopsEarlyWastesLittle() throws IOException {
    CorpusFile file = file("f", new byte[32 * MIB]);
    try (ReadAhead ahead = start(64 * MIB, true)) {
      for (int i = 0; i < 10; i++) {
        try (FileInput input = ahead.open(file)) {
          input.from(0).readNBytes(new byte[MIB / 4], 0, MIB / 4);
          assertThat(PagePool.OF_THIS_JVM.reservedBytes()).isBetween(1L, 4L * MIB);
        }
        Eventually.holds(() -> assertThat(PagePool.OF_THIS_JVM.reservedBytes()).isZero());
      }
    }
  }

  @Test
  void aKilledTaskStopsWaitingForAStoreThatHangs() throws IOException {
    CorpusFile file = file("f", new byte[8 * MIB]);
    AtomicBoolean isKilled = new AtomicBoolean();
    ShakyFileSystem.inject(
        (operation, path, position) -> {
          isKilled.set(true);
          sleep(Long.MAX_VALUE);
        });
    ReadListener task =
        new ReadListener() {
          @Override
          public void onRead(long bytes, long nanos) {}

          @Override
          public void checkCancelled() {
            if (isKilled.get()) {
              throw new CancellationException();
            }
          }
        };
    try (ReadAhead ahead = new ReadAhead(stores, Optional.empty(), false, task)) {
      assertThatThrownBy(ahead.open(file).from(0)::readAllBytes)
          .isInstanceOf(CancellationException.class);
    }
  }

  @Test
  void itSlowsDownForABusyStoreAndThenRecovers() throws IOException {
    AtomicInteger underWay = new AtomicInteger();
    AtomicInteger mostUnderWay = new AtomicInteger();
    AtomicInteger refused = new AtomicInteger();
    AtomicInteger capacity = new AtomicInteger(4);
    ShakyFileSystem.inject(
        (operation, path, position) -> {
          int atOnce = underWay.incrementAndGet();
          mostUnderWay.accumulateAndGet(atOnce, Math::max);
          sleep(5);
          underWay.decrementAndGet();
          if (atOnce > capacity.get()) {
            refused.incrementAndGet();
            throw new IOException("Status Code: 503; Error Code: SlowDown");
          }
        });
    List<CorpusFile> files = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      files.add(file("f" + i, new byte[100]));
    }
    readAll(files);
    assertThat(refused.getAndSet(0)).isPositive();
    readAll(files);
    assertThat(refused).hasValueLessThan(files.size() / 2);

    capacity.set(Integer.MAX_VALUE);
    mostUnderWay.set(0);
    for (int round = 0; round < 8; round++) {
      readAll(files);
    }
    assertThat(mostUnderWay).hasValueGreaterThan(16);
  }

  private void readAll(List<CorpusFile> files) throws IOException {
    try (ReadAhead ahead = start(32 * MIB, false)) {
      files.forEach(file -> ahead.announce(whole(file)));
      for (CorpusFile file : files) {
        try (FileInput input = ahead.open(file)) {
          assertThat(input.readHead(0)).hasSize((int) file.length());
        }
      }
    }
  }

  private static Forecast whole(CorpusFile file) {
    return new Forecast(file, List.of(new Span(0, file.length())), new Span(0, 0));
  }

  private static void sleep(long millis) throws InterruptedIOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
  }

  private ReadAhead start(long budget, boolean mayStopEarly) {
    return new ReadAhead(stores, Optional.of(budget), mayStopEarly, ReadListener.NONE);
  }

  private static Span span(Random random, CorpusFile file) {
    long from = random.nextInt(3) == 0 ? 0 : random.nextLong(file.length());
    return new Span(from, Math.min(file.length(), from + (1L << random.nextInt(25))));
  }

  private CorpusFile file(String name, byte[] content) throws IOException {
    String path = "shaky:" + Bytes.write(root.resolve(name), content);
    return stores.storeOf(path).find(path).orElseThrow().file();
  }
}
