package io.kdemode.core.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class HelperThreadsTest {
    /** The jobs of a round wait for each other. The pauses end before, at and after the time when polling does. */
    @Test
    void everyJobGetsAThreadOfItsOwn() throws Exception {
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            int jobs = 1 + random.nextInt(4);
            Phaser all = new Phaser(jobs);
            for (int job = 0; job < jobs; job++) {
                HelperThreads.execute(all::arriveAndAwaitAdvance);
            }
            assertThat(all.awaitAdvanceInterruptibly(0, 1, TimeUnit.MINUTES)).isEqualTo(1);
            LockSupport.parkNanos(random.nextInt(2_000_000));
        }
    }

    @Test
    void anInterruptDoesNotReachTheNextJob() throws Exception {
        for (int round = 0; round < 200; round++) {
            CompletableFuture<Boolean> wasInterrupted = new CompletableFuture<>();
            HelperThreads.execute(() -> {
                wasInterrupted.complete(Thread.currentThread().isInterrupted());
                Thread.currentThread().interrupt();
            });
            assertThat(wasInterrupted.get(1, TimeUnit.MINUTES)).isFalse();
        }
    }
}
