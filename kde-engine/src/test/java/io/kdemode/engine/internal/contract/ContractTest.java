package io.kdemode.engine.internal.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Plugin;
import io.kdemode.api.spi.Recovery;
import io.kdemode.api.spi.Sketch;
import io.kdemode.api.spi.Smoothness;
import io.kdemode.api.spi.Solution;
import io.kdemode.api.spi.Solver;
import io.kdemode.engine.Plugins;
import io.kdemode.engine.Plugins.Provider;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every built-in passes, and every rule catches a provider that breaks it. */
class ContractTest {
    private static final Plugins PLUGINS = Plugins.installed();

    static List<Provider> builtIns() {
        return PLUGINS.providers().stream().filter(Provider::isBuiltIn).toList();
    }

    @ParameterizedTest
    @MethodSource("builtIns")
    void everyBuiltInKeepsItsContract(Provider provider) {
        assertThat(PLUGINS.check(provider.plugin())).isEmpty();
    }

    @Test
    void thereAreBuiltInsOfEveryKind() {
        assertThat(builtIns()).extracting(Provider::kind).contains("kernel", "sketch", "solver", "recovery");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.9, 1, 1.01, 2, 10})
    void soDoTheKernelsWithOtherParameters(double alpha) {
        assertThat(PLUGINS.check(PLUGINS.kernel("generalized-gaussian:alpha=" + alpha)))
                .isEmpty();
        assertThat(PLUGINS.check(PLUGINS.kernel("rational-quadratic:alpha=" + alpha)))
                .isEmpty();
    }

    @Test
    void theProvidersThatTheFaultsAreMadeFromPass() {
        assertThat(PLUGINS.check(new Bell())).isEmpty();
        assertThat(PLUGINS.check(new Formula(t -> t < 2 ? Math.exp(-t) : 0, t -> t < 2 ? -Math.exp(-t) : 0)))
                .isEmpty();
        assertThat(PLUGINS.check(sketch(image -> {}))).isEmpty();
        assertThat(PLUGINS.check(solver(c -> rows(c).withUpperBound(c.density().totalWeight()))))
                .isEmpty();
        assertThat(PLUGINS.check(recovery(points -> points))).isEmpty();
    }

    static Stream<Arguments> faultyKernels() {
        return Stream.of(
                arguments("value(0) must be 1", new Formula(t -> Math.exp(-t) / 2, t -> -Math.exp(-t) / 2)),
                arguments("not negative", new Formula(t -> 1 - t, t -> -1)),
                arguments("is NaN", new Formula(t -> Math.sqrt(1 - t), t -> -0.5 / Math.sqrt(1 - t))),
                arguments("never increase", new Formula(t -> (1 + Math.cos(t)) / 2, t -> -Math.sin(t) / 2)),
                arguments("not positive", new Formula(t -> Math.exp(-t), t -> Math.exp(-t))),
                arguments("slope of value", new Formula(t -> Math.exp(-t), t -> -1.001 * Math.exp(-t))),
                arguments("slope of value", new Formula(t -> Math.exp(-t), t -> -2 * Math.sqrt(t) * Math.exp(-t))),
                arguments("must not throw", new Formula(t -> Math.exp(-t), t -> 1 / (int) (t * 0))),
                arguments("tangents", new Convex(t -> Math.exp(-t * t), t -> -2 * t * Math.exp(-t * t))),
                arguments("tangents", new Convex(t -> t < 2 ? Math.exp(-t) : 0, t -> t < 2 ? -Math.exp(-t) : 0)),
                arguments("logValue must agree", new Bell() {
                    @Override
                    public double logValue(double t) {
                        return -t / 2;
                    }
                }),
                arguments("logSlope must agree", new Bell() {
                    @Override
                    public double logSlope(double t) {
                        return 0;
                    }
                }),
                arguments("minus derivative", new Bell() {
                    @Override
                    public void evaluate(float[] t, int count, float[] values, float[] slopes) {
                        super.evaluate(t, count - count % 16 - 1, values, slopes);
                    }
                }),
                arguments("says it is a box", new Bell() {
                    @Override
                    public boolean isBox() {
                        return true;
                    }
                }),
                arguments("criticalRadius", new Bell() {
                    @Override
                    public double criticalRadius(double level) {
                        return Math.sqrt(-Math.log(level));
                    }
                }),
                arguments("logIntegral", new Bell() {
                    @Override
                    public OptionalDouble logIntegral(int dimension) {
                        return OptionalDouble.of(dimension / 2.0 * Math.log(2 * Math.PI));
                    }
                }),
                arguments("smoothness", new Bell() {
                    @Override
                    public Optional<Smoothness> smoothness() {
                        return Optional.of(Smoothness.of(1, 1, 0, 0.9, 1));
                    }
                }),
                arguments("withParameters", new Bell() {
                    @Override
                    public Map<String, Double> parameters() {
                        return Map.of("width", 1.0);
                    }
                }),
                arguments("lower-case", new Bell() {
                    @Override
                    public String name() {
                        return "Bell curve";
                    }
                }));
    }

    static Stream<Arguments> faultySketches() {
        Sketch sound = PLUGINS.sketch("rademacher");
        AtomicLong draws = new AtomicLong();
        return Stream.of(
                arguments("linear", sketch(image -> image[0] = Math.abs(image[0]))),
                arguments("linear", sketch(image -> image[0] += 0.01)),
                arguments("on average", sketch(image -> Arrays.setAll(image, i -> 1.2 * image[i]))),
                arguments("finite", sketch(image -> image[0] = Double.NaN)),
                arguments("same map", reseeded(sound, seed -> draws.incrementAndGet())),
                arguments("depend on its seed", reseeded(sound, seed -> 7)),
                arguments("overwrite", map((context, in, out) -> out[0] += in[0])),
                arguments("leave its input", map((context, in, out) -> {
                    sound.draw(context).apply(in, out);
                    in[0] = 0;
                })));
    }

    static Stream<Arguments> faultySolvers() {
        AtomicLong calls = new AtomicLong();
        return Stream.of(
                arguments("upper bound", solver(c -> rows(c).withUpperBound(bestRow(c)))),
                arguments("no time left", solver(c -> c.isOutOfTime() ? rows(c).withUpperBound(1) : rows(c))),
                arguments("right length", solver(c -> Solution.of(List.of(new double[5])))),
                arguments(
                        "same candidates",
                        solver(c -> Solution.of(List.of(
                                c.density().rows(calls.incrementAndGet() % 7).row(0))))),
                arguments("must not throw", solver(c -> Solution.of(List.of()))),
                arguments("refused all: too hard", solver(c -> {
                    throw new InputException("too hard");
                })));
    }

    static Stream<Arguments> faultyRecoveries() {
        AtomicLong calls = new AtomicLong();
        return Stream.of(
                arguments("one point for each", recovery(points -> Arrays.copyOf(points, 1))),
                arguments("right length", (Recovery) Recovery.Context::points),
                arguments("order given", recovery(points -> new double[][] {points[1], points[0], points[2]})),
                arguments("same points", recovery(points -> {
                    points[0][5] += calls.incrementAndGet();
                    return points;
                })));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource({"faultyKernels", "faultySketches", "faultySolvers", "faultyRecoveries"})
    void aFaultIsFound(String words, Plugin faulty) {
        assertThat(PLUGINS.check(faulty)).anySatisfy(line -> assertThat(line).contains(words));
    }

    @Test
    void whatImplementsNoServiceIsRefused() {
        assertThatThrownBy(() -> PLUGINS.check(new Plugin() {})).isInstanceOf(InputException.class);
    }

    private static Sketch sketch(Consumer<double[]> afterwards) {
        return map((context, in, out) -> {
            PLUGINS.sketch("rademacher").draw(context).apply(in, out);
            afterwards.accept(out);
        });
    }

    private static Sketch reseeded(Sketch sketch, LongUnaryOperator seed) {
        return c -> sketch.draw(Sketch.Context.of(c.inputDimension(), c.outputDimension(), seed.applyAsLong(c.seed())));
    }

    private static Sketch map(Mapping mapping) {
        return mapping;
    }

    private static Solver solver(Function<Solver.Context, Solution> body) {
        return new Solver() {
            @Override
            public Solution solve(Context context) {
                return body.apply(context);
            }
        };
    }

    private static Solution rows(Solver.Context context) {
        PointSet rows = context.density().points().orElseThrow();
        return Solution.of(IntStream.range(0, rows.size()).mapToObj(rows::row).toList());
    }

    private static double bestRow(Solver.Context context) {
        double[] values = context.density().values(rows(context).candidates().toArray(double[][]::new));
        return Arrays.stream(values).max().orElseThrow();
    }

    private static Recovery recovery(UnaryOperator<double[][]> afterwards) {
        return new Recovery() {
            @Override
            public double[][] recover(Context context) {
                return afterwards.apply(context.weightedMeans(context.points()));
            }
        };
    }

    private interface Mapping extends Sketch {
        void apply(Context context, double[] input, double[] output);

        @Override
        default String name() {
            return "mapping";
        }

        @Override
        default LinearMap draw(Context context) {
            return (input, output) -> apply(context, input, output);
        }
    }

    private static class Formula implements Kernel {
        private final DoubleUnaryOperator value;
        private final DoubleUnaryOperator derivative;

        Formula(DoubleUnaryOperator value, DoubleUnaryOperator derivative) {
            this.value = value;
            this.derivative = derivative;
        }

        @Override
        public double value(double t) {
            return value.applyAsDouble(t);
        }

        @Override
        public double derivative(double t) {
            return derivative.applyAsDouble(t);
        }
    }

    private static class Convex extends Formula {
        Convex(DoubleUnaryOperator value, DoubleUnaryOperator derivative) {
            super(value, derivative);
        }

        @Override
        public boolean isConvex() {
            return true;
        }
    }

    private static class Bell extends Convex {
        Bell() {
            super(t -> Math.exp(-t), t -> -Math.exp(-t));
        }
    }
}
