package io.kdemode.core.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.Pass;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.api.internal.RowGrouper;
import io.kdemode.api.internal.RowMap;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Blocks, groups, derived rows and the threads under them. */
class LocalDatasetTest {
    private static final int N = 5000;
    private static final PointSet ROWS = PointSet.of(
                    IntStream.range(0, N).asDoubleStream().toArray(), 1)
            .withWeights(IntStream.range(0, N).mapToDouble(i -> i % 7).toArray());

    /** Lists the index and first coordinate of every row, in the order of merging. */
    private record Listing() implements Pass<long[]> {
        @Override
        public long[] apply(RowBlock block) {
            return IntStream.range(0, block.rows().size())
                    .mapToLong(i -> block.index(i) * N + (long) block.rows().row(i)[0])
                    .toArray();
        }

        @Override
        public long[] merge(long[] earlier, long[] later) {
            return LongStream.concat(Arrays.stream(earlier), Arrays.stream(later))
                    .toArray();
        }
    }

    private record Doubling(boolean single) implements RowMap {
        @Override
        public int dimension() {
            return 2;
        }

        @Override
        public PointSet apply(PointSet rows) {
            float[][] floats = new float[rows.size()][];
            double[][] doubles = new double[rows.size()][];
            for (int i = 0; i < doubles.length; i++) {
                doubles[i] = new double[] {rows.row(i)[0], 2 * rows.row(i)[0]};
                floats[i] = new float[] {(float) doubles[i][0], (float) doubles[i][1]};
            }
            return single ? PointSet.of(floats) : PointSet.of(doubles);
        }
    }

    private record ByRemainder(int groups) implements RowGrouper {
        @Override
        public int[] route(RowBlock block) {
            return IntStream.range(0, block.rows().size())
                    .map(i -> (int) (block.index(i) % 2 * 2))
                    .toArray();
        }
    }

    @Test
    void blocksMergeInOrder() {
        assertThat(new LocalDataset(ROWS, 7).run(new Listing()))
                .isEqualTo(LongStream.range(0, N).map(i -> i * N + i).toArray());
    }

    @Test
    void groupsHoldTheirRowsInOrderAndEmptyOnesAreSkipped() {
        long[] expected = LongStream.range(0, N)
                .map(i -> (i < N / 2 ? 2 * i : 2 * i - N + 1) * (N + 1))
                .toArray();
        assertThat(new LocalDataset(ROWS, 3).runGrouped(new ByRemainder(4), new Listing()))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"true, 0", "false, 0", "true, 1000000", "false, 1000000"})
    void derivedRowsAreTheSameInMemoryAndInAFile(boolean single, long budget) {
        try (Dataset derived = new LocalDataset(ROWS, null, null, 3, budget).derive(new Doubling(single))) {
            PointSet rows = derived.points().orElseThrow();
            float[] floats = new float[2 * N];
            rows.read(0, N, floats);
            assertThat(rows.isSinglePrecision()).isEqualTo(single);
            for (int i = 0; i < N; i += 37) {
                assertThat(rows.row(i)).containsExactly(i, 2 * i);
                assertThat(floats[2 * i + 1]).isEqualTo(2 * i);
                assertThat(rows.weight(i)).isEqualTo(i % 7);
            }
        }
    }

    @Test
    void theEarliestFailureIsReportedAsItWasThrown() {
        CountDownLatch laterFailed = new CountDownLatch(1);
        assertThatThrownBy(() -> ParallelFold.fold(
                        2,
                        2,
                        task -> {
                            try {
                                if (task == 0) {
                                    laterFailed.await();
                                }
                            } catch (InterruptedException e) {
                                throw new AssertionError(e);
                            }
                            laterFailed.countDown();
                            throw new InputException("task " + task);
                        },
                        Integer::sum))
                .isInstanceOf(InputException.class)
                .hasMessage("task 0");
    }

    @Test
    void anInterruptStopsTheWorkAndStaysSet() {
        Thread caller = Thread.currentThread();
        AtomicInteger done = new AtomicInteger();
        assertThatThrownBy(() -> ParallelFold.fold(
                        1000,
                        2,
                        task -> {
                            caller.interrupt();
                            return done.incrementAndGet();
                        },
                        Integer::sum))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(done.get()).isLessThanOrEqualTo(2);
    }
}
