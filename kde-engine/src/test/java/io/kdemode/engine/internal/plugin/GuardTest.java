package io.kdemode.engine.internal.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Plugin;
import io.kdemode.api.spi.Recovery;
import io.kdemode.api.spi.Sketch;
import io.kdemode.api.spi.Solution;
import io.kdemode.api.spi.Solver;
import io.kdemode.engine.ModeFinder;
import io.kdemode.engine.PluginException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** What a provider does wrong in a run is laid at the door of its jar. */
class GuardTest {
    private static final String JAR = "/opt/plugins/mine.jar";
    private static final PointSet ROWS = PointSet.of(new double[] {0, 0, 1, 0, 0, 1, 0.5, 0.5, 9, 9, 9, 8}, 2);

    private static Plugin guard(ServiceKind kind, Plugin plugin) {
        return ProviderGuard.around(
                plugin,
                new ProviderSource(
                        kind, "mine", JAR, new PluginExceptionFactory(PluginException.class, PluginException::new)));
    }

    private static Kernel kernel(DoubleUnaryOperator value, DoubleUnaryOperator derivative) {
        return (Kernel) guard(ServiceKind.KERNEL, new Kernel() {
            @Override
            public double value(double t) {
                return value.applyAsDouble(t);
            }

            @Override
            public double derivative(double t) {
                return derivative.applyAsDouble(t);
            }
        });
    }

    private static ModeFinder.Builder finder() {
        return ModeFinder.builder().bandwidth(2).threads(2);
    }

    private static ThrowingCallable solving(Solver solver) {
        return () -> finder().solver((Solver) guard(ServiceKind.SOLVER, solver))
                .build()
                .find(ROWS);
    }

    private static ThrowingCallable sketching(Sketch sketch) {
        return () -> finder().sketch((Sketch) guard(ServiceKind.SKETCH, sketch))
                .sketchDimension(1)
                .build()
                .find(ROWS);
    }

    private static ThrowingCallable recovering(Recovery recovery) {
        return () -> finder().sketch("gaussian")
                .sketchDimension(1)
                .recovery((Recovery) guard(ServiceKind.RECOVERY, recovery))
                .build()
                .find(ROWS);
    }

    private static void assertBlamed(ThrowingCallable run, String words) {
        assertThatThrownBy(run).isInstanceOf(PluginException.class).hasMessageContainingAll(JAR, words);
    }

    private static <T> T raise(RuntimeException exception) {
        throw exception;
    }

    @Test
    void aKernel() {
        Map.of(
                        "NaN", kernel(t -> Math.exp(-t), t -> Double.NaN),
                        "never go below 0", kernel(t -> 1 - t, t -> -1),
                        "no table", kernel(t -> t > 3 ? raise(new IllegalStateException("no table")) : 1, t -> 0))
                .forEach((words, kernel) ->
                        assertBlamed(() -> finder().kernel(kernel).build().find(ROWS), words));
    }

    @Test
    void roundingAndInfiniteDistancesAreForgiven() {
        assertThat(kernel(t -> -1e-17, t -> 0).value(1)).isZero();
        Kernel matern = kernel(t -> (1 + Math.sqrt(t)) * Math.exp(-Math.sqrt(t)), t -> -Math.exp(-Math.sqrt(t)) / 2);
        float[] values = {1};
        matern.evaluate(new float[] {Float.POSITIVE_INFINITY}, 1, values, new float[1]);
        assertThat(values).containsExactly(0);
        assertThat(matern.logValue(Double.POSITIVE_INFINITY)).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @Test
    void aSketch() {
        assertBlamed(sketching(context -> null), "null");
        assertBlamed(sketching(context -> (in, out) -> out[0] = Double.NaN), "NaN");
        assertBlamed(sketching(context -> (in, out) -> out[7] = 0), "ArrayIndexOutOfBounds");
    }

    @Test
    void aSolver() {
        assertBlamed(solving(context -> raise(new ArithmeticException("singular"))), "singular");
        assertBlamed(solving(context -> Solution.of(List.of(new double[3]))), "3 coordinates");
        assertBlamed(solving(context -> Solution.of(List.of(new double[] {0, Double.NaN}))), "NaN");
        assertBlamed(solving(context -> Solution.of(List.of(new double[2])).withUpperBound(1)), "upper bound");
    }

    @Test
    void aRecovery() {
        assertBlamed(recovering(context -> new double[0][]), "0 points");
        assertBlamed(recovering(Recovery.Context::points), "1 coordinates");
    }

    @Test
    void aRefusalAndAnInterruptKeepTheirTypes() {
        assertThatThrownBy(solving(context -> raise(new InputException("too many rows"))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(JAR, "too many rows");
        assertThatThrownBy(solving(context -> raise(new CancellationException())))
                .isInstanceOf(CancellationException.class);
    }
}
