package io.kdemode.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.Progress;
import io.kdemode.api.Step;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.ForwardingDensity;
import io.kdemode.api.internal.PointSupport;
import io.kdemode.api.internal.Scorer;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.api.spi.Kernel;
import io.kdemode.core.cells.IndexedScorer;
import io.kdemode.core.kernel.EpanechnikovKernel;
import io.kdemode.core.kernel.GaussianKernel;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Answers through the spatial index, against plain sums and against passes over all the rows. */
class IndexTest {
    private static final int ROWS = 8200;

    /** The first rows lie ever farther from the rest, and are always among those checked. */
    private static final int ISOLATED = 20;

    private static final int CHECKED = 50;

    /** Stands in for the sums over all pairs, and marks its values, so that a test knows whether the index was used. */
    private static final Scorer DECLINED = new Scorer() {
        @Override
        public double[] logValues(PointSet points) {
            return new double[0];
        }

        @Override
        public double[] logValuesAtRows(boolean leaveOneOut) {
            return new double[0];
        }
    };

    /** Draws blobs, in bandwidths of 1: a dense one, a tight one, copies of a row, and broad ones. */
    private static PointSet rows(Random random, int d, double range, boolean isWeighted) {
        double offset = random.nextBoolean() ? 0 : 1e7;
        double[][] centres = new double[24][];
        Arrays.setAll(centres, c -> random.doubles(d, offset, offset + range).toArray());
        double[] deviations = {0.7, 0.003, 0};
        double[][] rows = new double[ROWS][d];
        double[] weights = new double[ROWS];
        for (int j = 0; j < ROWS; j++) {
            int blob = j < ISOLATED || random.nextDouble() < 40 / range ? 0 : random.nextInt(centres.length);
            for (int k = 0; k < d; k++) {
                rows[j][k] = centres[blob][k] + random.nextGaussian() * (blob < 3 ? deviations[blob] : 1.5);
            }
            rows[j][0] += j == 0 ? 9e36 : j < ISOLATED ? Math.pow(1.35, j) : 0;
            weights[j] = random.nextInt(20) == 0 ? 0 : Math.exp(2 * random.nextGaussian());
        }
        return isWeighted ? PointSet.of(rows).withWeights(weights) : PointSet.of(rows);
    }

    private static double plainLogValue(DensityModel density, double[][] rows, double[] point, int leftOut) {
        PointSet weighted = density.points().orElseThrow();
        double[] logs = new double[rows.length];
        for (int j = 0; j < rows.length; j++) {
            double weight = Math.max(0, weighted.weight(j) - (j == leftOut ? 1 : 0));
            logs[j] = Math.log(weight) + density.kernel().logValue(VectorMath.squaredDistance(rows[j], point));
        }
        double top = Arrays.stream(logs).max().orElseThrow();
        // A kernel whose logarithm overflows this soon counts as compact, and its sums may underflow to zero.
        boolean isZero = density.kernel().logValue(16) == Double.NEGATIVE_INFINITY && Math.exp(top) == 0;
        return isZero || Double.isInfinite(top)
                ? Double.NEGATIVE_INFINITY
                : top
                        + Math.log(Arrays.stream(logs)
                                .map(log -> Math.exp(log - top))
                                .sum());
    }

    private static void assertLogIsClose(double found, double expected, double tolerance, String what) {
        if (found != expected) {
            assertThat(found - expected)
                    .as(what)
                    .isCloseTo(0, within(-Math.log1p(-tolerance) + 1e-12 * (1 + Math.abs(expected))));
        }
    }

    private static void checkScores(Random random, PointSet rows, Kernel kernel, double tolerance) {
        DensityModel density = Cases.BACKEND.model(rows, kernel, 1, 2);
        Scorer scorer = IndexedScorer.ifIndexed(density, DECLINED, tolerance, 2, Progress.NONE);
        double[][] all = VectorMath.rows(rows);
        double[][] others = VectorMath.rows(rows);
        Arrays.stream(others).forEach(point -> point[0] += 2 * random.nextGaussian());
        int mode = random.nextInt(4);
        double[] found = mode == 0 ? scorer.logValues(PointSet.of(others)) : scorer.logValuesAtRows(mode > 1);
        assertThat(found).as("the index serves " + kernel.name()).hasSize(ROWS);
        for (int i = 0; i < CHECKED; i++) {
            double expected = plainLogValue(density, all, (mode == 0 ? others : all)[i], mode > 1 ? i : -1);
            assertLogIsClose(found[i], expected, tolerance, kernel.name() + " at " + i + " in mode " + mode);
        }
    }

    @Property(seed = "41", tries = 1, shrinking = ShrinkingMode.OFF)
    void everyKernelKeepsTheToleranceOfEveryScore(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        for (Kernel kernel : Cases.KERNELS) {
            double tolerance = random.nextBoolean() ? 1e-3 : 0.03;
            checkScores(random, rows(random, 1 + random.nextInt(3), 1e5, random.nextBoolean()), kernel, tolerance);
        }
    }

    @Property(seed = "42", tries = 12, shrinking = ShrinkingMode.OFF)
    void theGaussianKeepsTheToleranceBesideADenseBlob(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        PointSet rows = rows(random, 1 + random.nextInt(3), 60, random.nextBoolean());
        checkScores(
                random, rows, new GaussianKernel(), Math.pow(10, -1 - random.nextInt(rows.dimension() < 3 ? 5 : 3)));
    }

    @Test
    void scoresWithoutAToleranceAreFloat64Sums() {
        Random random = new Random(1);
        checkScores(random, rows(random, 2, 1e4, true), new GaussianKernel(), 0);
    }

    @Test
    void scoresAndCentroidsDoNotDependOnTheThreads() {
        PointSet rows = PointSet.of(Cases.normal(140_000, 2, 3));
        DensityModel one = Cases.BACKEND.model(rows, new GaussianKernel(), 0.2, 1);
        DensityModel three = Cases.BACKEND.model(rows, new GaussianKernel(), 0.2, 3);
        assertThat(Arrays.mismatch(
                        Cases.BACKEND.scorer(one, 1e-3, 1, Progress.NONE).logValuesAtRows(true),
                        Cases.BACKEND.scorer(three, 1e-3, 3, Progress.NONE).logValuesAtRows(true)))
                .isEqualTo(-1);
        PointSet centroids = one.index().orElseThrow().centroids(2);
        assertThat(VectorMath.rows(three.index().orElseThrow().centroids(2))).isDeepEqualTo(VectorMath.rows(centroids));
        assertThat(one.over(centroids).totalWeight()).isEqualTo(140_000);
        assertThat(one.over(centroids).mean()).containsExactly(one.mean(), within(1e-12));
    }

    @Property(seed = "43", tries = 1, shrinking = ShrinkingMode.OFF)
    void everyAnswerIsThatOfAPassOverAllTheRows(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        for (Kernel kernel : Cases.KERNELS) {
            PointSet rows = rows(random, 1 + random.nextInt(4), 200, random.nextBoolean());
            DensityModel indexed = Cases.BACKEND.model(rows, kernel, 1, 2);
            DensityModel plain = ((ForwardingDensity) indexed).delegate();
            double[][] points = VectorMath.rows(rows.slice(1, CHECKED));
            Arrays.stream(points).forEach(point -> point[0] += 0.2);
            compare(indexed, plain, points);
            // A focused density must notice when a point leaves the rows that it has gathered.
            DensityModel focused = indexed.focusedOn(new double[][] {points[ISOLATED]});
            for (double distance : new double[] {0, 0.4, 3, 6, 30}) {
                double[] point = points[ISOLATED].clone();
                point[0] += distance;
                compare(focused, plain, new double[][] {point});
            }
        }
    }

    @Property(seed = "44", tries = 8, shrinking = ShrinkingMode.OFF)
    void aFocusedDensityAnswersAsAllTheRowsDo(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int d = 1 + random.nextInt(3);
        PointSet even = PointSet.of(
                random.doubles(60_000L * d, 0, 25 + 100 / (d * d * d)).toArray(), d);
        PointSet rows = random.nextBoolean()
                ? even
                : even.withWeights(
                        random.ints(even.size(), 0, 4).asDoubleStream().toArray());
        for (Kernel kernel : List.of(new GaussianKernel(), new EpanechnikovKernel())) {
            DensityModel indexed = Cases.BACKEND.model(rows, kernel, 1.2, 2);
            DensityModel focused = indexed.focusedOn(new double[][] {rows.row(0)});
            assertThat(focused).isNotSameAs(indexed);
            for (double distance : new double[] {0, 0.4, 1, 3, 6}) {
                double[] point = rows.row(0);
                point[0] += point[0] < 12 ? distance : -distance;
                compare(focused, ((ForwardingDensity) indexed).delegate(), new double[][] {point});
            }
        }
    }

    private static void compare(DensityModel indexed, DensityModel plain, double[][] points) {
        String name = plain.kernel().name();
        List<Step> steps = indexed.exactSteps(points);
        List<Step> plainSteps = plain.exactSteps(points);
        List<PointSupport> supports = indexed.supports(points, 5, false);
        List<PointSupport> plainSupports = plain.supports(points, 5, false);
        double[] logValues = indexed.logValues(points);
        double[][] others = Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
        Arrays.stream(others).forEach(point -> point[0] += 1.5);
        assertThat(indexed.standardisedDifferences(points, others, true))
                .containsExactly(plain.standardisedDifferences(points, others, true), within(1e-7));
        for (int i = 0; i < points.length; i++) {
            assertLogIsClose(logValues[i], plainSteps.get(i).logValue(), 0, name);
            assertLogIsClose(steps.get(i).logValue(), plainSteps.get(i).logValue(), 0, name);
            assertThat(steps.get(i).mean())
                    .as(name)
                    .containsExactly(plainSteps.get(i).mean(), within(1e-7));
            assertThat(steps.get(i).pull())
                    .isCloseTo(
                            plainSteps.get(i).pull(), within(1e-9 * steps.get(i).pull()));
            assertThat(supports.get(i).effectiveRows())
                    .isCloseTo(plainSupports.get(i).effectiveRows(), within(1e-7));
            assertThat(supports.get(i).nearest().stream().map(Neighbour::row))
                    .containsExactlyElementsOf(plainSupports.get(i).nearest().stream()
                            .map(Neighbour::row)
                            .toList());
        }
    }
}
