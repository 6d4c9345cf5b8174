package io.kdemode.core.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.TaskRunner;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.core.data.LocalDataset;
import io.kdemode.core.statistics.ColumnStatisticsPass;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DenseLatticeTest {
    private static final int ROWS = 70_000;

    /** Rows on the corners of cubes, whose distances tie with the radius, and others anywhere. */
    @Property(seed = "7", tries = 24, shrinking = ShrinkingMode.OFF)
    void findsEveryNearRowAndKeepsTheWeightAndTheMean(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int d = 1 + random.nextInt(DenseLattice.MOST_COLUMNS);
        double side = 0.1;
        // Above 65,536 cubes, several share a run.
        int length = (int) Math.pow(random.nextBoolean() ? 20_000 : 200_000, 1.0 / d);
        double offset = random.nextBoolean() ? -side * length / 2 : 1e6;
        double[][] rows = new double[ROWS][d];
        double[] weights = new double[ROWS];
        for (int j = 0; j < ROWS; j++) {
            weights[j] = random.nextInt(4);
            for (int k = 0; k < d; k++) {
                double place = j % 2 == 0 ? random.nextInt(length) : random.nextDouble(length);
                rows[j][k] = weights[j] == 0 ? -1e30 : offset + side * place;
            }
        }
        PointSet points = PointSet.of(rows).withWeights(weights);
        ColumnStatistics columns = ColumnStatisticsPass.over(new LocalDataset(points, 1));
        TaskRunner runner = IndexedDensity.runner(2);
        DenseLattice lattice =
                DenseLattice.of(points, true, columns, side, runner).orElseThrow();

        ColumnStatistics ofCubes = ColumnStatisticsPass.over(new LocalDataset(lattice.centroids(), 1));
        assertThat(ofCubes.totalWeight()).isEqualTo(columns.totalWeight());
        assertThat(ofCubes.mean()).containsExactly(columns.mean(), within(1e-7));

        int row = IntStream.range(0, ROWS)
                .filter(j -> j % 2 == 0 && weights[j] > 0)
                .findFirst()
                .orElseThrow();
        double[] outside = columns.max().clone();
        outside[0] += side;
        double[] far = VectorMath.times(1e100, outside);
        List<double[]> centres = List.of(rows[row], outside, far, VectorMath.times(-1, far));
        double radius = 3 * side;
        int[] found = Arrays.stream(lattice.rowsNear(centres, radius, runner))
                .flatMapToInt(Arrays::stream)
                .filter(j -> weights[j] > 0)
                .toArray();
        assertThat(found).isSorted().doesNotHaveDuplicates().contains(rowsWithin(rows, centres, radius));
        assertThat(found.length).isLessThan(ROWS / 10);
    }

    /** Most rows lie just below the high corner of the first cube or another, whose words fill up with the greatest places, many times. */
    @ParameterizedTest
    @CsvSource({"1, 0x1p-43", "2, 0x1p-17", "3, 0x1p-10", "4, 0x1p-8"})
    void roundsTheCentroidsOfALargeLatticeByAtMostHalfAStep(int d, double halfStep) {
        Random random = new Random(d);
        int length = (int) Math.pow(35_000, 1.0 / d);
        double[][] rows = new double[600_000][d];
        for (double[] row : rows) {
            boolean isCrowded = random.nextInt(4) > 0;
            int corner = random.nextBoolean() ? 1 : 3;
            // Multiples of 2^-20 have exact float64 sums.
            Arrays.setAll(
                    row,
                    k -> isCrowded ? corner - 0x1p-20 : random.nextInt(length) + random.nextInt(1 << 20) * 0x1p-20);
        }
        PointSet points = PointSet.of(rows);
        ColumnStatistics columns = ColumnStatisticsPass.over(new LocalDataset(points, 1));
        PointSet exact = centroids(points, true, columns, 1);
        PointSet rounded = centroids(points, false, columns, 1);

        assertThat(VectorMath.weights(rounded)).isEqualTo(VectorMath.weights(exact));
        double greatestError = 0;
        for (int i = 0; i < exact.size(); i++) {
            for (int k = 0; k < d; k++) {
                double coordinate = exact.row(i)[k];
                greatestError =
                        Math.max(greatestError, Math.abs(rounded.row(i)[k] - coordinate) - Math.ulp(coordinate));
            }
        }
        assertThat(greatestError).isBetween(halfStep / 2, halfStep);
        assertThat(VectorMath.rows(centroids(points, false, columns, 3))).isEqualTo(VectorMath.rows(rounded));
    }

    @Test
    void aConstantColumnKeepsItsValue() {
        double[][] rows = IntStream.range(0, ROWS)
                .mapToObj(j -> new double[] {j / 2.0, 5.3})
                .toArray(double[][]::new);
        PointSet points = PointSet.of(rows);
        ColumnStatistics columns = ColumnStatisticsPass.over(new LocalDataset(points, 1));

        assertThat(Arrays.stream(VectorMath.rows(centroids(points, false, columns, 1)))
                        .mapToDouble(row -> row[1])
                        .distinct())
                .containsExactly(5.3);
    }

    @Test
    void hugeWeightsGiveFiniteCentroids() {
        PointSet points = PointSet.of(new double[] {0, 7.25, 7.75}, 1).withWeights(new double[] {1e307, 4e307, 4e307});
        ColumnStatistics columns = ColumnStatisticsPass.over(new LocalDataset(points, 1));
        PointSet centroids = centroids(points, true, columns, 1);

        assertThat(VectorMath.weights(centroids)).containsExactly(1e307, 8e307);
        assertThat(centroids.row(1)).containsExactly(new double[] {7.5}, within(1e-14));
    }

    private static PointSet centroids(PointSet points, boolean isWeighted, ColumnStatistics columns, int threads) {
        return DenseLattice.of(points, isWeighted, columns, 1, IndexedDensity.runner(threads))
                .orElseThrow()
                .centroids();
    }

    private static int[] rowsWithin(double[][] rows, List<double[]> centres, double radius) {
        return IntStream.range(0, rows.length)
                .filter(j -> centres.stream().anyMatch(centre -> VectorMath.distance(centre, rows[j]) <= radius))
                .toArray();
    }
}
