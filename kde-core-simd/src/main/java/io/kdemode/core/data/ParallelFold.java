package io.kdemode.core.data;

import io.kdemode.api.internal.Interrupts;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on a few threads and folds their results in task order, so that neither the result nor the
 * failure that is reported depends on scheduling.
 *
 * @param <R> the result of a task
 */
public final class ParallelFold<R> {
    private final Thread caller = Thread.currentThread();
    private final int tasks;
    private final IntFunction<R> task;
    private final BinaryOperator<R> merge;
    private final Map<Integer, R> early = new HashMap<>();
    private int started;
    private int running;
    private int merged;
    private @Nullable R total;
    private @Nullable Throwable failure;
    private int failedTask = Integer.MAX_VALUE;

    private ParallelFold(int tasks, IntFunction<R> task, BinaryOperator<R> merge) {
        this.tasks = tasks;
        this.task = task;
        this.merge = merge;
    }

    /**
     * Runs one or more tasks, on the calling thread and on pooled ones. No task is still running when this returns.
     *
     * @throws CancellationException if the caller is interrupted; its flag stays set
     */
    public static <R> R fold(int tasks, int threads, IntFunction<R> task, BinaryOperator<R> merge) {
        if (tasks == 1) {
            Interrupts.check();
            R only = task.apply(0);
            Interrupts.check();
            return only;
        }
        ParallelFold<R> workers = new ParallelFold<>(tasks, task, merge);
        for (int helper = 1; helper < Math.min(threads, tasks); helper++) {
            HelperThreads.execute(workers::work);
        }
        workers.work();
        HelperThreads.pollBriefly(workers::isIdle);
        return workers.await();
    }

    private void work() {
        for (int number = claim(); number >= 0; number = claim()) {
            try {
                deliver(number, task.apply(number));
            } catch (Throwable thrown) {
                fail(number, thrown);
            } finally {
                release();
            }
        }
    }

    private synchronized int claim() {
        if (caller.isInterrupted() && started < tasks) {
            fail(-1, new CancellationException("interrupted"));
        }
        if (failure != null || started == tasks) {
            return -1;
        }
        running++;
        return started++;
    }

    private synchronized void deliver(int number, R result) {
        early.put(number, result);
        for (R next = early.remove(merged); next != null; next = early.remove(merged)) {
            total = total == null ? next : merge.apply(total, next);
            merged++;
        }
    }

    private synchronized void fail(int number, Throwable thrown) {
        if (number < failedTask) {
            failedTask = number;
            failure = thrown;
        }
    }

    private synchronized void release() {
        if (--running == 0) {
            notifyAll();
        }
    }

    private synchronized boolean isIdle() {
        return running == 0;
    }

    private synchronized R await() {
        boolean interrupted = false;
        while (running > 0) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted || caller.isInterrupted()) {
            caller.interrupt();
            throw new CancellationException("interrupted");
        }
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            throw failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
        }
        return Objects.requireNonNull(total);
    }
}
