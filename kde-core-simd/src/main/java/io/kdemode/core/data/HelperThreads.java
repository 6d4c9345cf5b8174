package io.kdemode.core.data;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Starts each job at once on a daemon thread. A search makes many passes of about a millisecond, and waking a thread can take a
 * fifth of that. So a thread that has finished a job polls for the next one for a moment, before it sleeps.
 */
final class HelperThreads {
    private static final long POLLING_NANOS = 1_000_000;

    private static final Executor POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "kdemode-worker");
        thread.setDaemon(true);
        return thread;
    });

    /** There are always as many polling threads as this count and the handed-over jobs together. */
    private static final AtomicInteger UNCLAIMED = new AtomicInteger();

    private static final Queue<Runnable> HANDED_OVER = new ConcurrentLinkedQueue<>();

    private HelperThreads() {}

    /** Starts a job, which must not throw. */
    static void execute(Runnable job) {
        if (claimPollingThread()) {
            HANDED_OVER.add(job);
        } else {
            POOL.execute(() -> {
                for (Runnable next = job; next != null; next = nextJob()) {
                    next.run();
                    // An interrupt is meant for one job.
                    Thread.interrupted();
                }
            });
        }
    }

    /** Returns when a condition holds or a moment has passed. Meanwhile any other thread may have the processor. */
    @SuppressWarnings("ThreadPriorityCheck") // Only the speed depends on the scheduler.
    static void pollBriefly(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean() && System.nanoTime() - start < POLLING_NANOS) {
            Thread.yield();
        }
    }

    private static @Nullable Runnable nextJob() {
        UNCLAIMED.incrementAndGet();
        Runnable job;
        do {
            pollBriefly(() -> !HANDED_OVER.isEmpty());
            job = HANDED_OVER.poll();
            // A thread may leave only by claiming itself. If that fails, a job is on its way.
        } while (job == null && !claimPollingThread());
        return job;
    }

    private static boolean claimPollingThread() {
        return UNCLAIMED.getAndUpdate(count -> Math.max(0, count - 1)) > 0;
    }
}
