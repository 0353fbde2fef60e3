package dev.kmpscan.input.record.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class HeapShareTest {
  private final HeapShare.Pool pool = new HeapShare.Pool(100);
  private final HeapShare first = new HeapShare(pool);
  private final HeapShare second = new HeapShare(pool);

  @Test
  void onlyWhatPassesTheLimitByItselfIsRefused() throws IOException {
    first.claim(60);
    first.claim(40);
    assertThatThrownBy(() -> first.claim(1)).hasMessageContaining("more than half the heap");
  }

  @Test
  void aReaderWaitsForRoomButTwoNeverWaitForEachOther() throws Exception {
    first.claim(40);
    second.claim(40);
    FutureTask<Void> claim =
        new FutureTask<>(
            () -> {
              second.claim(40);
              return null;
            });
    Thread waiting = new Thread(claim);
    waiting.start();
    while (waiting.getState() != Thread.State.TIMED_WAITING) {
      assertThat(claim).isNotDone();
      Thread.sleep(1);
    }
    first.claim(40);
    assertThat(claim).isNotDone();
    first.release();
    claim.get();
  }
}
