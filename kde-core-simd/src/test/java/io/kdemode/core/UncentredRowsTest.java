package io.kdemode.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.kdemode.api.PointSet;
import io.kdemode.api.Step;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.GatheredRows;
import io.kdemode.api.internal.SketchedDensity;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.api.spi.Kernel;
import io.kdemode.core.kernel.GeneralizedGaussianKernel;
import io.kdemode.core.kernel.RationalQuadraticKernel;
import io.kdemode.core.sketch.RademacherSketch;
import io.kdemode.core.statistics.DataExtent;
import io.kdemode.core.tile.Float32Coordinates;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Passes over rows that lie near enough to zero to be read where they are stored. */
@org.junit.jupiter.api.Tag("each-width")
@net.jqwik.api.Tag("each-width")
class UncentredRowsTest {
    /** Rows some bandwidths from zero. Those of weight zero, if there are any, lie at the end of float32's range. */
    private record Rows(float[] values, int d, double[] weights, double[][] points, double bandwidth) {
        static Rows of(long seed) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            int n = new int[] {48, 97, 384, 1000}[random.nextInt(4)];
            int d = new int[] {9, 16, 33, 64, 130, 300}[random.nextInt(6)];
            double unit = Math.pow(10, random.nextInt(-2, 12));
            boolean hasIdleRows = random.nextBoolean();
            float[] values = new float[n * d];
            double[] weights = new double[n];
            for (int i = 0; i < n; i++) {
                weights[i] = hasIdleRows && i % 70 == 69 ? 0 : 1 + i % 3;
                for (int k = 0; k < d; k++) {
                    values[i * d + k] =
                            weights[i] == 0 ? Float.MAX_VALUE : (float) (unit * (2 + random.nextGaussian()));
                }
            }
            double[][] points = new double[new int[] {1, 2, 4, 9, 33}[random.nextInt(5)]][];
            Arrays.setAll(
                    points, b -> VectorMath.times(0.99, PointSet.of(values, d).row(b)));
            return new Rows(values, d, weights, points, unit * Math.sqrt(d) * random.nextDouble(0.3, 1));
        }

        DensityModel model(PointSet stored) {
            return Cases.gaussian(stored.withWeights(weights), bandwidth);
        }

        /** The same rows, stored in every way that a pass tells apart. */
        List<PointSet> storages() {
            int n = weights.length;
            float[] amongNaN = new float[(n + 20) * d];
            Arrays.fill(amongNaN, Float.NaN);
            System.arraycopy(values, 0, amongNaN, 3 * d, values.length);
            float[] reversed = new float[values.length];
            for (int i = 0; i < n; i++) {
                System.arraycopy(values, i * d, reversed, (n - 1 - i) * d, d);
            }
            long[] backwards = LongStream.range(0, n).map(i -> n - 1 - i).toArray();
            return List.of(
                    PointSet.of(values, d),
                    PointSet.of(amongNaN, d).slice(3, n + 3),
                    new GatheredRows(PointSet.of(reversed, d), backwards),
                    PointSet.concat(List.of(
                            PointSet.of(Arrays.copyOf(values, 7 * d), d),
                            PointSet.of(Arrays.copyOfRange(values, 7 * d, values.length), d))));
        }
    }

    @Property(seed = "71", tries = 60)
    void stepsAgreeWithFloat64(@ForAll long seed) {
        Rows rows = Rows.of(seed);
        DensityModel model = rows.model(PointSet.of(rows.values, rows.d));
        Float32Coordinates frame = Float32Coordinates.around(VectorMath.mean(rows.points), rows.bandwidth)
                .uncentredIfAccurate(DataExtent.of(model.columns(), model.size()), rows.bandwidth);
        assertThat(frame.isCentred()).isFalse();

        List<Step> found = model.steps(rows.points);
        List<Step> exact = model.exactSteps(rows.points);
        for (int b = 0; b < found.size(); b++) {
            assertThat(found.get(b).logValue()).isCloseTo(exact.get(b).logValue(), within(1.5e-4));
            assertThat(Cases.distance(found.get(b).mean(), exact.get(b).mean())).isLessThan(1e-4 * rows.bandwidth);
        }
    }

    @Property(seed = "72", tries = 40)
    void whereRowsAreStoredChangesNoBitAndNoRowIsWrittenTo(@ForAll long seed) {
        Rows rows = Rows.of(seed);
        float[] before = rows.values.clone();
        List<Object> answers =
                rows.storages().stream().map(stored -> answers(rows, stored)).toList();

        assertThat(answers).allSatisfy(each -> assertThat(each).isEqualTo(answers.get(0)));
        assertThat(Arrays.mismatch(rows.values, before)).isEqualTo(-1);
    }

    private static Object answers(Rows rows, PointSet stored) {
        DensityModel model = rows.model(stored);
        try (SketchedDensity sketched = model.sketch(new RademacherSketch(), 12, 0)) {
            double[][] images = sketched.project(rows.points);
            return List.of(
                    Arrays.toString(model.values(rows.points)),
                    Arrays.toString(model.estimates(rows.points)),
                    Arrays.deepToString(
                            model.steps(rows.points).stream().map(Step::mean).toArray()),
                    Arrays.deepToString(
                            sketched.recovery(images, (name, value) -> {}).weightedMeans(images)));
        }
    }

    @Test
    void aStepEndsOnALoneFloat64RowToFarMoreDigitsThanFloat32Has() {
        double[][] rows = Cases.normal(20, 100, 3);
        double[] mean = Cases.gaussian(PointSet.of(rows), 1)
                .steps(new double[][] {rows[0]})
                .get(0)
                .mean();

        assertThat(mean).containsExactly(rows[0], within(1e-13));
    }

    @Test
    void farRowsInAHeavyTailStillMoveTheMean() {
        int n = 384;
        float[] values = new float[n * 16];
        IntStream.range(1, n).forEach(i -> values[i * 16] = 3000);
        Kernel kernel = (Kernel) new RationalQuadraticKernel().withParameters(Map.of("alpha", 0.2));
        double pull = (n - 1) * kernel.derivative(9e6);

        Step step = Cases.BACKEND
                .model(PointSet.of(values, 16), kernel, 1, 1)
                .steps(new double[1][16])
                .get(0);

        assertThat(step.mean()[0]).isCloseTo(3000 * pull / (kernel.derivative(0) + pull), withinPercentage(0.01));
    }

    @Test
    void aRowWithTinyCoordinatesKeepsItsCuspAtASmallBandwidth() {
        float[] values = new float[2 * 16];
        Arrays.fill(values, 0, 16, 9e-13f);
        Arrays.fill(values, 16, 32, 1e9f);
        PointSet rows = PointSet.of(values, 16);
        Kernel kernel = (Kernel) new GeneralizedGaussianKernel().withParameters(Map.of("alpha", 0.2));

        double[] found = Cases.BACKEND.model(rows, kernel, 1e-3, 1).estimates(new double[][] {rows.row(0)});

        assertThat(found[0]).isCloseTo(1, within(1e-6));
    }

    @Test
    void theSketchOfTheMeanIsZero() {
        Rows rows = Rows.of(1);
        DensityModel model = rows.model(PointSet.of(rows.values, rows.d));
        try (SketchedDensity sketched = model.sketch(new RademacherSketch(), 40, 0)) {
            double[] mean = sketched.density().mean();
            assertThat(IntStream.range(0, 40)
                            .mapToDouble(k -> Math.abs(mean[k]))
                            .max()
                            .orElseThrow())
                    .isLessThan(1e-5 * rows.bandwidth);
        }
    }
}
