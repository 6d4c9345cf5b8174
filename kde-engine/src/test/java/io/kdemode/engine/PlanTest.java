package io.kdemode.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.kdemode.api.InputException;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Sketch;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class PlanTest {
    private static Plan plan(String kernel) {
        return Plan.builder(60_000, 784).kernel(kernel).epsilon(0.1).build();
    }

    private static Kernel kernel(DoubleUnaryOperator value, DoubleUnaryOperator derivative) {
        return new Kernel() {
            @Override
            public double value(double t) {
                return value.applyAsDouble(t);
            }

            @Override
            public double derivative(double t) {
                return derivative.applyAsDouble(t);
            }
        };
    }

    @Example
    void gaussianNeedsFarMoreDimensionsThanImagesHave() {
        Plan plan = plan("gaussian");
        double radius = Math.log(1.2e6);

        assertThat(plan.criticalRadius()).isCloseTo(radius, within(1e-12));
        assertThat(plan.minRelativeSlope().orElseThrow()).isCloseTo(-2 * radius, within(1e-12));
        assertThat(plan.gamma().orElseThrow()).isCloseTo(0.025 / radius, within(1e-15));
        assertThat(plan.sketchDimension()).hasValue(125_699_728);
        assertThat(plan.reducesDimension()).isFalse();
        assertThat(plan.gridDimension()).isEqualTo(784);
        assertThat(plan.obstacle()).isEmpty();
        assertThat(plan.smoothness()).isPresent();
    }

    /** Corollary 3.2: the slope is above −1 whatever n is, so w grows only with log n. */
    @Example
    void cauchyCanReduceVeryWideRows() {
        Plan plan =
                Plan.builder(60_000, 1_000_000).kernel("cauchy").epsilon(0.1).build();

        assertThat(plan.minRelativeSlope().orElseThrow()).isCloseTo(-2_399_998.0 / 2_399_999, within(1e-12));
        assertThat(plan.sketchDimension()).hasValue(170_879);
        assertThat(plan.reducesDimension()).isTrue();
        assertThat(plan.gridDimension()).isEqualTo(170_879);
        assertThat(plan.smoothness()).isEmpty();
        assertThat(Plan.builder(60_000, 170_879)
                        .kernel("cauchy")
                        .epsilon(0.1)
                        .build()
                        .reducesDimension())
                .isFalse();
    }

    /** Lemma 3.4 and Corollary 3.5: squaring n doubles log n, and so multiplies w by about 2³. */
    @Example
    void smoothKernelsNeedTheCubeOfLogN() {
        for (String kernel : List.of("gaussian", "logistic", "sigmoid", "generalized-gaussian:alpha=3")) {
            double[] dimensions = LongStream.of(1L << 31, 1L << 62)
                    .mapToDouble(n -> Plan.builder(n, 1)
                            .kernel(kernel)
                            .epsilon(0.5)
                            .delta(0.5)
                            .build()
                            .sketchDimension()
                            .orElseThrow())
                    .toArray();
            assertThat(dimensions[1] / dimensions[0]).as(kernel).isBetween(6.8, 8.0);
        }
    }

    @Provide
    Arbitrary<String> kernels() {
        return Arbitraries.of(
                "gaussian",
                "logistic",
                "sigmoid",
                "cauchy",
                "rational-quadratic:alpha=0.3",
                "rational-quadratic:alpha=5",
                "generalized-gaussian:alpha=0.5",
                "generalized-gaussian:alpha=2");
    }

    /** The two halves of Theorem 3.1's proof: far rows hold ε / 2 in all, and a stretched near row loses ε / 2. */
    @Property(seed = "1", tries = 200)
    void gammaCostsNoRowMoreThanHalfOfEpsilon(@ForAll("kernels") String name, @ForAll Random random) {
        long size = (long) Math.pow(1e9, random.nextDouble());
        double epsilon = 0.9 * Math.pow(1e-3, random.nextDouble());
        Kernel kernel = Plugins.installed().kernel(name);
        Plan plan = Plan.builder(size, 10).kernel(kernel).epsilon(epsilon).build();
        double gamma = plan.gamma().orElseThrow();

        double greatestLoss = IntStream.rangeClosed(1, 50)
                .mapToDouble(i -> plan.criticalRadius() * i / 50)
                .map(t -> 1 - kernel.value((1 + gamma) * t) / kernel.value(t))
                .max()
                .orElseThrow();

        assertThat(size * kernel.value(plan.criticalRadius())).isCloseTo(epsilon / 2, withinPercentage(1e-6));
        assertThat(greatestLoss).isBetween(epsilon / 10, epsilon / 2);
    }

    /**
     * Definition 2.2 at the plan's own w. At δ = 0.1 a correct plan fails 12 or more of 30 draws with probability below
     * 2e-5. An eighth of that w fails most of them, which shows that the count can tell.
     */
    @Property(seed = "2", tries = 1)
    void plannedDimensionKeepsTheDistortion(@ForAll Random random) {
        Plan plan = Plan.builder(15, 600)
                .kernel("rational-quadratic:alpha=0.25")
                .epsilon(0.75)
                .delta(0.1)
                .build();
        int w = (int) plan.sketchDimension().orElseThrow();

        assertThat(plan.gamma()).as("gamma is capped").hasValue(1);
        assertThat(plan.reducesDimension()).isTrue();
        for (String sketch : List.of("rademacher", "gaussian")) {
            assertThat(failures(sketch, w, random)).isLessThan(12);
            assertThat(failures(sketch, w / 8, random)).isGreaterThan(15);
        }
    }

    /** Counts the draws that, times √1.5, take some squared distance among 16 unit vectors outside [2, 4]. */
    private static long failures(String name, int w, Random random) {
        Sketch sketch = Plugins.installed().sketch(name);
        return random.longs(30)
                .filter(seed -> {
                    Sketch.LinearMap map = sketch.draw(Sketch.Context.of(600, w, seed));
                    double[][] images = new double[16][w];
                    boolean kept = true;
                    for (int i = 0; i < images.length; i++) {
                        map.column(i, 600, images[i]);
                        for (int j = 0; j < i; j++) {
                            double squared = 0;
                            for (int k = 0; k < w; k++) {
                                squared += 1.5 * Math.pow(images[i][k] - images[j][k], 2);
                            }
                            kept &= squared >= 2 && squared <= 4;
                        }
                    }
                    return !kept;
                })
                .count();
    }

    @Example
    void gridCoversTheCriticalAreaOfEveryRow() {
        Plan plan = Plan.builder(1000, 3).epsilon(0.1).build();
        double spacing = plan.gridSpacing().orElseThrow();
        double side = 2 * Math.ceil(Math.sqrt(Math.log(1000)) / spacing) + 1;

        // A lone row at the centre of a cell must keep 1 − ε at its corners.
        assertThat(Math.exp(-3 * spacing * spacing / 4)).isBetween(0.9, 0.91);
        assertThat(plan.log10GridSize().orElseThrow()).isCloseTo(Math.log10(1000 * side * side * side), within(1e-12));
        assertThat(plan("box").gridSpacing()).isEmpty();
    }

    @Example
    void compactKernelsGetNoDimension() {
        for (String kernel : List.of("epanechnikov", "biweight", "triweight", "tricube", "flat-top", "box")) {
            Plan plan = plan(kernel);

            assertThat(plan.obstacle().orElseThrow()).contains(kernel.equals("box") ? "jumps" : "reaches zero");
            assertThat(List.of(plan.minRelativeSlope(), plan.gamma(), plan.sketchDimension()))
                    .containsOnly(OptionalDouble.empty());
            assertThat(plan.criticalRadius()).isCloseTo(1, within(0.01));
            assertThat(plan.reducesDimension()).isFalse();
        }
    }

    @Example
    void kernelOfTwoMethodsGetsTheSamePlan() {
        Plan plan = Plan.builder(60_000, 784)
                .kernel(kernel(t -> Math.exp(-t), t -> -Math.exp(-t)))
                .epsilon(0.1)
                .build();

        assertThat(plan.sketchDimension()).isEqualTo(plan("gaussian").sketchDimension());
        assertThat(plan.smoothness()).isEmpty();
    }

    @Example
    void narrowCliffSetsTheSlope() {
        // A Cauchy kernel that halves within a millionth of t = 3, where its relative slope is about 3e6 · log(2) / 2.
        DoubleUnaryOperator fall = t -> Math.log(2) / 2 * (1 + Math.tanh(1e6 * (t - 3)));
        DoubleUnaryOperator value = t -> Math.exp(-fall.applyAsDouble(t)) / (1 + t);
        Kernel cliff = kernel(
                value,
                t -> -value.applyAsDouble(t)
                        * (1 / (1 + t) + 5e5 * Math.log(2) / Math.pow(Math.cosh(1e6 * (t - 3)), 2)));

        assertThat(Plan.builder(100, 5).kernel(cliff).build().minRelativeSlope().orElseThrow())
                .isCloseTo(-1.5e6 * Math.log(2), withinPercentage(0.1));
    }

    @Example
    void jumpsAndEndlessTailsAreObstacles() {
        Kernel jumping = kernel(t -> Math.exp(-t) * (t < 2 ? 1 : 0.5), t -> -Math.exp(-t) * (t < 2 ? 1 : 0.5));
        Kernel raised = kernel(t -> (1 + Math.exp(-t)) / 2, t -> -Math.exp(-t) / 2);

        assertThat(Plan.builder(100, 5).kernel(jumping).build().obstacle().orElseThrow())
                .contains("jumps");
        assertThat(Plan.builder(100, 5).kernel(raised).build().obstacle().orElseThrow())
                .contains("does not fall");
    }

    @Example
    void extremeGivensLeaveNoNaN() {
        for (String kernel : List.of(
                "gaussian",
                "cauchy",
                "tricube",
                "generalized-gaussian:alpha=2000",
                "generalized-gaussian:alpha=0.001")) {
            for (long size : new long[] {1, Long.MAX_VALUE}) {
                for (double share : new double[] {1e-300, Math.nextDown(1.0)}) {
                    Plan plan = Plan.builder(size, Integer.MAX_VALUE)
                            .kernel(kernel)
                            .epsilon(share)
                            .delta(share)
                            .build();

                    assertThat(plan.sketchDimension().isEmpty())
                            .isEqualTo(plan.obstacle().isPresent());
                    assertThat(plan.sketchDimension().orElse(1)).isNotNaN().isGreaterThanOrEqualTo(1);
                    assertThat(plan.log10GridSize().orElse(0)).isNotNaN().isGreaterThanOrEqualTo(0);
                }
            }
        }
    }

    @Example
    void badGivensAreNamed() {
        Map<String, Runnable> faults = Map.of(
                "rows", () -> Plan.builder(0, 1),
                "columns", () -> Plan.builder(1, 0),
                "epsilon", () -> Plan.builder(1, 1).epsilon(Double.NaN),
                "delta", () -> Plan.builder(1, 1).delta(1),
                "gausian", () -> plan("gausian"));
        faults.forEach((word, fault) -> assertThatThrownBy(fault::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(word));
    }
}
