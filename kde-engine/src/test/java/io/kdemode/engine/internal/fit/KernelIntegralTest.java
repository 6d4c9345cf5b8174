package io.kdemode.engine.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.kdemode.api.spi.Kernel;
import io.kdemode.engine.Plugins;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelIntegralTest {
    /** A built-in kernel that keeps its integral to itself, as a plugin may. */
    private record Undeclared(Kernel kernel) implements Kernel {
        @Override
        public double value(double t) {
            return kernel.value(t);
        }

        @Override
        public double derivative(double t) {
            return kernel.derivative(t);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gaussian",
                "logistic",
                "cauchy",
                "rational-quadratic:alpha=3",
                "generalized-gaussian:alpha=0.3",
                "epanechnikov",
                "tricube",
                "box"
            })
    void quadratureAgreesWithTheClosedFormsOrFindsThatThereIsNone(String name) {
        Kernel kernel = Plugins.installed().kernel(name);
        for (int d : new int[] {1, 2, 5, 6, 100}) {
            double exact = kernel.logIntegral(d).orElseThrow();
            OptionalDouble found = KernelIntegral.log(new Undeclared(kernel), d);
            if (Double.isInfinite(exact)) {
                assertThat(found).as("d = " + d).isEmpty();
            } else {
                assertThat(found).as("d = " + d).hasValueCloseTo(exact, within(1e-8));
            }
        }
    }

    @Test
    void aCompactKernelIsIntegratedInAnyDimension() {
        Kernel kernel = Plugins.installed().kernel("biweight");
        assertThat(KernelIntegral.log(new Undeclared(kernel), 100_000))
                .hasValueCloseTo(kernel.logIntegral(100_000).orElseThrow(), within(1e-6));
    }

    @Test
    void noNumberIsGivenWhenTheBulkUnderflows() {
        assertThat(KernelIntegral.log(new Undeclared(Plugins.installed().kernel("gaussian")), 3000))
                .isEmpty();
    }
}
