package io.kdemode.core.kernel;

import static io.kdemode.core.kernel.Kernels.describe;
import static io.kdemode.core.kernel.Kernels.named;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.kdemode.api.InputException;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Smoothness;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class KernelTest {
    private static final double[] EXTREMES = {
        0,
        Double.MIN_VALUE,
        1e-300,
        1e-20,
        1e-8,
        0.5,
        1,
        2,
        1e3,
        1e20,
        1e300,
        Double.MAX_VALUE,
        Double.POSITIVE_INFINITY
    };

    /** From 1e-4 to 1e3, evenly in the logarithm. */
    @Provide
    Arbitrary<Double> distances() {
        return Arbitraries.randomValue(random -> Math.pow(10, -4 + 7 * random.nextDouble()));
    }

    @Example
    void valuesFollowTheirFormulas() {
        double t = 0.36;
        double r = 0.6;
        Map<String, Double> expected = Map.ofEntries(
                Map.entry("gaussian", Math.exp(-t)),
                Map.entry("logistic", 4 / (Math.exp(r) + 2 + Math.exp(-r))),
                Map.entry("sigmoid", 1 / Math.cosh(r)),
                Map.entry("cauchy", 1 / 1.36),
                Map.entry("rational-quadratic", 1 / (1.18 * 1.18)),
                Map.entry("generalized-gaussian", Math.exp(-r)),
                Map.entry("epanechnikov", 0.64),
                Map.entry("biweight", 0.4096),
                Map.entry("triweight", 0.262144),
                Map.entry("tricube", 0.784 * 0.784 * 0.784),
                Map.entry("flat-top", 0.8704),
                Map.entry("box", 1.0));
        assertThat(Kernels.ALL.stream().map(Kernel::name).distinct()).hasSameElementsAs(expected.keySet());
        expected.forEach(
                (name, value) -> assertThat(named(name).value(t)).as(name).isCloseTo(value, within(1e-15)));
        assertThat(named("box").value(1)).isOne();
        assertThat(named("box").value(Math.nextUp(1.0))).isZero();
    }

    @Property(seed = "1", tries = 300)
    void derivativeMatchesFiniteDifferences(@ForAll("distances") double t) {
        double h = 1e-6 * t;
        for (Kernel kernel : Kernels.ALL) {
            double difference = (kernel.value(t + h) - kernel.value(t - h)) / (2 * h);
            double rounding = 1e-15 * kernel.value(t) / h + 1e-300;
            assertThat(kernel.derivative(t))
                    .as(describe(kernel))
                    .isCloseTo(difference, within(1e-5 * Math.abs(difference) + rounding));
        }
    }

    @Property(seed = "2", tries = 300)
    void logarithmsMatchThePlainForms(@ForAll("distances") double t) {
        for (Kernel kernel : Kernels.ALL) {
            double value = kernel.value(t);
            double slope = -kernel.derivative(t);
            assertThat(Math.exp(kernel.logValue(t)))
                    .as(describe(kernel))
                    .isCloseTo(value, within(1e-12 * value + 1e-300));
            assertThat(Math.exp(kernel.logSlope(t)))
                    .as(describe(kernel))
                    .isCloseTo(slope, within(1e-12 * slope + 1e-300));
        }
    }

    @Example
    void logarithmsOutliveUnderflow() {
        double r = 1e4;
        assertLogs(named("gaussian"), r, -r, -r);
        assertLogs(named("logistic"), r * r, Math.log(4) - r, Math.log(2 / r) - r);
        assertLogs(named("sigmoid"), r * r, Math.log(2) - r, Math.log(1 / r) - r);
        assertLogs(named("generalized-gaussian", 2), 100, -r, Math.log(200) - r);
        assertLogs(named("cauchy"), 1e300, -300 * Math.log(10), -600 * Math.log(10));
        assertLogs(named("rational-quadratic", 0.01), 1e308, -3.1 * Math.log(10), -313.1 * Math.log(10));
    }

    private static void assertLogs(Kernel kernel, double t, double logValue, double logSlope) {
        assertThat(kernel.logValue(t)).as(describe(kernel)).isCloseTo(logValue, within(1e-10));
        assertThat(kernel.logSlope(t)).as(describe(kernel)).isCloseTo(logSlope, within(1e-10));
    }

    @Example
    void slopesAtZeroAreTheirLimits() {
        assertThat(named("logistic").derivative(0)).isEqualTo(-0.25);
        assertThat(named("sigmoid").derivative(0)).isEqualTo(-0.5);
        assertThat(named("logistic").derivative(1e-12)).isCloseTo(-0.25 + 1e-12 / 12, within(1e-15));
        assertThat(named("generalized-gaussian", 0.5).derivative(0)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(named("generalized-gaussian", 0.5).logSlope(0)).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(named("generalized-gaussian", 1).derivative(0)).isEqualTo(-1);
        assertThat(named("generalized-gaussian", 2).derivative(0)).isCloseTo(0, within(0.0));
    }

    @Example
    void extremeDistancesKeepTheContract() {
        for (Kernel kernel : Kernels.ALL) {
            assertThat(kernel.value(0)).isOne();
            assertThat(kernel.value(Double.POSITIVE_INFINITY)).isZero();
            double previous = 1;
            for (double t : EXTREMES) {
                String where = describe(kernel) + " at " + t;
                // Plain comparisons, which NaN fails and −0.0 passes.
                assertThat(kernel.value(t) >= 0 && kernel.value(t) <= previous)
                        .as(where)
                        .isTrue();
                assertThat(kernel.derivative(t) <= 0 && kernel.logValue(t) <= 0)
                        .as(where)
                        .isTrue();
                assertThat(kernel.logSlope(t)).as(where).isNotNaN();
                previous = kernel.value(t);
            }
        }
    }

    @Example
    void exactlyTheConvexKernelsSaySo() {
        for (Kernel kernel : Kernels.ALL) {
            boolean convex = IntStream.range(1, 1000)
                    .allMatch(i -> kernel.value((i - 1) / 100.0) + kernel.value((i + 1) / 100.0)
                            >= 2 * kernel.value(i / 100.0) - 1e-14);
            assertThat(kernel.isConvex()).as(describe(kernel)).isEqualTo(convex);
            assertThat(kernel.isBox()).isEqualTo(kernel instanceof BoxKernel);
        }
    }

    @Property(seed = "3", tries = 200)
    void criticalRadiusIsWhereTheLevelIsFirstReached(@ForAll("distances") double t) {
        double level = Math.exp(-t / 10);
        for (Kernel kernel : Kernels.ALL) {
            double radius = kernel.criticalRadius(level);
            assertThat(kernel.value(radius)).as(describe(kernel)).isLessThanOrEqualTo(level);
            assertThat(kernel.value(radius * (1 - 1e-8))).as(describe(kernel)).isGreaterThan(level);
        }
    }

    @Example
    void criticalRadiusAtTheEndsOfItsRange() {
        for (Kernel kernel : Kernels.ALL) {
            boolean compact = kernel.logValue(2) == Double.NEGATIVE_INFINITY;
            assertThat(kernel.criticalRadius(1)).isZero();
            assertThat(kernel.criticalRadius(2)).isZero();
            assertThat(kernel.criticalRadius(-1)).isInfinite();
            assertThat(kernel.criticalRadius(0)).isCloseTo(compact ? 1 : Double.POSITIVE_INFINITY, within(1e-15));
            for (double level : new double[] {Double.MIN_VALUE, Math.nextDown(1.0)}) {
                assertThat(kernel.value(kernel.criticalRadius(level))).isLessThanOrEqualTo(level);
            }
        }
    }

    /** Definition 3.3. The Gaussians meet both bounds, and the others the upper one far out, so no slack hides a fault. */
    @Property(seed = "4", tries = 300)
    void smoothnessConstantsBoundTheRelativeSlope(@ForAll("distances") double t) {
        for (Kernel kernel : Kernels.ALL) {
            assertThat(kernel.smoothness().isPresent())
                    .as(describe(kernel))
                    .isEqualTo(kernel.name().matches(".*gaussian|logistic|sigmoid"));
            if (kernel.smoothness().isPresent()) {
                Smoothness constants = kernel.smoothness().orElseThrow();
                double slope = t * Math.exp(kernel.logSlope(t) - kernel.logValue(t));
                double rounding = slope * 1e-14 * (1 - kernel.logValue(t));
                double upper = constants.c2() * Math.pow(t, constants.d2());
                assertThat(slope)
                        .as(describe(kernel))
                        .isBetween(
                                constants.c1() * Math.pow(t, constants.d1()) - constants.q1() - rounding,
                                upper + rounding)
                        .isGreaterThan(t > 100 ? 0.99 * upper : 0);
            }
        }
    }

    @Example
    void alphaMustBePositive() {
        for (String name : new String[] {"generalized-gaussian", "rational-quadratic"}) {
            assertThat(named(name, 3).parameters()).isEqualTo(Map.of("alpha", 3.0));
            for (double alpha : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
                assertThatThrownBy(() -> named(name, alpha))
                        .isInstanceOf(InputException.class)
                        .hasMessageContainingAll("alpha", name);
            }
        }
    }
}
