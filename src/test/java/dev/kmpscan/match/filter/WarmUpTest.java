package dev.kmpscan.match.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WarmUpTest {
  @Test
  @Timeout(60)
  void aLoopIsUsedOnlyOnceItIsFast() throws InterruptedException {
    CountDownLatch slowCalls = new CountDownLatch(400);
    CountDownLatch compiled = new CountDownLatch(1);
    WarmUp warmUp =
        new WarmUp(
            64,
            Duration.ZERO,
            () ->
                (text, length) -> {
                  if (length > 0 && compiled.getCount() > 0) {
                    LockSupport.parkNanos(TimeUnit.MICROSECONDS.toNanos(200));
                    slowCalls.countDown();
                  }
                });
    assertThat(warmUp.takes(1 << 20)).isFalse();
    slowCalls.await();
    assertThat(warmUp.takes(1 << 20)).isFalse();
    compiled.countDown();
    while (!warmUp.takes(1 << 20)) {
      Thread.sleep(1);
    }
  }
}
