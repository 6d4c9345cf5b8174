package io.kdemode.engine.paper;

import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.api.Density;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.SketchedDensity;
import io.kdemode.api.spi.Recovery;
import io.kdemode.engine.Plan;
import io.kdemode.engine.Plugins;
import io.kdemode.solvers.climb.BatchedAscent;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tuple;
import net.jqwik.api.statistics.Statistics;

/**
 * Sections 3 and 4 of the paper. The sketch that they ask for is wider than the data, so these tests work backwards: they
 * draw a narrow sketch, measure its distortion, and ask {@link Plan} for the ε that such a sketch is promised.
 */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class TheoremsTest {
    private static final int COLUMNS = 32;
    private static final int SKETCH = 24;
    private static final int DRAWS = 250;

    /** The sketch is computed and stored in float32. */
    private static final double ROUNDING = 1e-5;

    private static final Recovery MEAN_SHIFT = Plugins.installed().recovery("mean-shift");

    @Provide
    Arbitrary<String> sketches() {
        return Arbitraries.of("rademacher", "gaussian", "sparse", "hadamard");
    }

    /** The convex kernels to which Theorem 3.1 applies. */
    @Provide
    Arbitrary<String> unbounded() {
        return Arbitraries.of(
                "gaussian", "logistic", "sigmoid", "cauchy", "rational-quadratic", "generalized-gaussian:alpha=0.5");
    }

    @Provide
    Arbitrary<String> convex() {
        return Arbitraries.frequencyOf(
                Tuple.of(2, unbounded()), Tuple.of(1, Arbitraries.of("epanechnikov", "biweight", "triweight")));
    }

    /** Theorem 3.1, which does not ask for convexity. */
    @Property(seed = "31", tries = 40)
    void sketchKeepsTheGreatestValue(
            @ForAll("unbounded") String convexKernel, @ForAll("sketches") String sketch, @ForAll Random random) {
        String kernel = random.nextInt(8) == 0 ? "generalized-gaussian:alpha=1.25" : convexKernel;
        try (Case drawn = Case.draw(kernel, sketch, random)) {
            Maximum sketched = Maximum.prove(drawn.sketch().density());

            assertThat(sketched.reached())
                    .isGreaterThanOrEqualTo(
                            (1 - drawn.epsilon()) * drawn.maximum().bound())
                    .isLessThanOrEqualTo((1 + ROUNDING) * drawn.maximum().bound());

            // The sketch does lose something that the proofs can see, so the lower bound has work to do.
            usually("a proved loss", sketched.bound() < drawn.maximum().reached(), 50);
        }
    }

    /** Fact 4.1, from starts near the rows and far from them. */
    @Property(seed = "41", tries = 150)
    void meanShiftNeverDescends(@ForAll("convex") String kernel, @ForAll Random random) {
        int columns = 1 + random.nextInt(6);
        DensityModel density = Rows.density(kernel, 2 + random.nextInt(30), columns, columns, random);
        double[] start = near(density, random);
        double first = Rows.value(density, start);
        double previous = first;
        for (int steps = 1; steps <= 6; steps++) {
            double[] iterate = BatchedAscent.meanShift(density, new double[][] {start}, steps)
                    .get(0)
                    .point();
            double value = Rows.value(density, iterate);
            assertThat(value).isGreaterThanOrEqualTo((1 - ROUNDING) * previous);
            previous = value;
        }
        usually("a climb of a tenth", previous > 1.1 * first, 60);
    }

    /** Theorem 4.2 and Corollary 4.3, with the sketch's maximum found to the share 1 − α that its proof gives. */
    @Property(seed = "42", tries = 40)
    void recoveredPointIsAnApproximateMode(
            @ForAll("unbounded") String kernel, @ForAll("sketches") String sketch, @ForAll Random random) {
        try (Case drawn = Case.draw(kernel, sketch, random)) {
            Maximum sketched = Maximum.prove(drawn.sketch().density());
            double alpha = 1 - sketched.reached() / sketched.bound();

            assertThat(Rows.value(drawn.density(), recover(drawn.sketch(), sketched.point())))
                    .isGreaterThanOrEqualTo(
                            (1 - drawn.epsilon() - alpha) * drawn.maximum().bound())
                    .isGreaterThanOrEqualTo((1 - ROUNDING) * sketched.reached())
                    .isLessThanOrEqualTo(drawn.maximum().bound());
        }
    }

    /** The step on which Theorem 4.2 rests. It holds at any point, however much the sketch stretches. */
    @Property(seed = "43", tries = 150)
    void recoveryNeverLosesValue(
            @ForAll("convex") String kernel, @ForAll("sketches") String name, @ForAll Random random) {
        DensityModel density = Rows.density(kernel, 2 + random.nextInt(12), 1 + random.nextInt(5), COLUMNS, random);
        int dimension = 6 + random.nextInt(SKETCH - 5);
        OneSided sketch =
                OneSided.bestOf(30, Plugins.installed().sketch(name), dimension, density, density.mean(), random);
        try (SketchedDensity sketched = density.sketch(sketch, dimension, 0)) {
            double[] point = near(sketched.density(), random);
            double value = Rows.value(sketched.density(), point);

            assertThat(Rows.value(density, recover(sketched, point))).isGreaterThanOrEqualTo((1 - ROUNDING) * value);

            usually("a value that the rows' mean lacks", value > Rows.value(density, density.mean()), 3);
        }
    }

    private static double[] recover(SketchedDensity sketched, double[] point) {
        return MEAN_SHIFT.recover(sketched.recovery(new double[][] {point}, (name, figure) -> {}))[0];
    }

    /** Returns a point from a tenth of a bandwidth to two bandwidths away from some row. */
    private static double[] near(Density density, Random random) {
        double[] point = density.rows(random.nextInt((int) density.size())).row(0);
        double distance = 0.1 * Math.pow(20, random.nextDouble());
        double[] shift = Rows.normal(point.length, distance / Math.sqrt(point.length), random);
        Arrays.setAll(point, k -> point[k] + shift[k]);
        return point;
    }

    /** Fails the property unless a condition holds in some percentage of its tries. */
    private static void usually(String what, boolean holds, double percentage) {
        Statistics.label(what)
                .collect(holds)
                .coverage(seen -> seen.check(true).percentage(share -> share >= percentage));
    }

    /** Planar rows with their proved maximum, their one-sided sketch, and the ε that Theorem 3.1 promises for it. */
    private record Case(DensityModel density, Maximum maximum, SketchedDensity sketch, double epsilon)
            implements AutoCloseable {
        static Case draw(String kernel, String name, Random random) {
            DensityModel density = Rows.density(kernel, 3 + random.nextInt(4), 2, COLUMNS, random);
            Maximum maximum = Maximum.prove(density);
            OneSided sketch =
                    OneSided.bestOf(DRAWS, Plugins.installed().sketch(name), SKETCH, density, maximum.point(), random);
            double epsilon = promisedEpsilon(density, sketch.gamma());
            usually("epsilon below 0.5", epsilon < 0.5, 75);
            return new Case(density, maximum, density.sketch(sketch, SKETCH, 0), epsilon);
        }

        /** Bisects for the least ε whose plan allows a distortion. At 1 nothing is promised. */
        private static double promisedEpsilon(Density density, double gamma) {
            Plan.Builder plan = Plan.builder(density.size(), COLUMNS).kernel(density.kernel());
            double tooSmall = 0;
            double enough = 1;
            while (enough - tooSmall > 0.005) {
                double middle = (tooSmall + enough) / 2;
                if (plan.epsilon(middle).build().gamma().orElseThrow() >= gamma) {
                    enough = middle;
                } else {
                    tooSmall = middle;
                }
            }
            return enough;
        }

        @Override
        public void close() {
            sketch.close();
        }
    }
}
