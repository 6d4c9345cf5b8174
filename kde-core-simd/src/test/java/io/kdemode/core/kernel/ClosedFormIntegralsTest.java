package io.kdemode.core.kernel;

import static io.kdemode.core.kernel.Kernels.describe;
import static io.kdemode.core.kernel.Kernels.named;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.kdemode.api.spi.Kernel;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedFormIntegralsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7, 8, 64, 785, 100_000})
    void closedFormsMatchQuadrature(int d) {
        for (Kernel kernel : Kernels.ALL) {
            double integral = kernel.logIntegral(d).orElseThrow();
            boolean powerTail = kernel instanceof CauchyKernel || kernel instanceof RationalQuadraticKernel;
            if (powerTail && 2 * kernel.parameters().getOrDefault("alpha", 1.0) <= d) {
                assertThat(integral).as(describe(kernel)).isEqualTo(Double.POSITIVE_INFINITY);
            } else {
                assertThat(integral).as(describe(kernel)).isCloseTo(quadrature(kernel, d), within(1e-9 + 1e-12 * d));
            }
        }
    }

    @Test
    void rationalQuadraticTendsToTheGaussian() {
        Kernel steep = named("rational-quadratic", 60_000);
        assertThat(steep.logIntegral(100_000).orElseThrow()).isCloseTo(quadrature(steep, 100_000), within(1e-7));
        assertThat(named("rational-quadratic", 1e15).logIntegral(2).orElseThrow())
                .isCloseTo(Math.log(Math.PI), within(1e-12));
    }

    /**
     * Integrates over the radius. Substituting t = eˢ, or t = 1 / (1 + e⁻ˢ) for a kernel that ends at 1, makes the
     * integrand one smooth bump on the whole line, where the trapezoid rule converges geometrically.
     */
    private static double quadrature(Kernel kernel, int d) {
        boolean compact = kernel.logValue(2) == Double.NEGATIVE_INFINITY;
        DoubleUnaryOperator logIntegrand = s -> {
            double logT = compact ? -Math.log1p(Math.exp(-s)) : s;
            return 0.5 * d * logT + kernel.logValue(Math.exp(logT)) - (compact ? Math.log1p(Math.exp(s)) : 0);
        };
        double peak = 0;
        for (double step = 16; step > 1e-4; step /= 2) {
            for (double direction : new double[] {step, -step}) {
                while (logIntegrand.applyAsDouble(peak + direction) > logIntegrand.applyAsDouble(peak)) {
                    peak += direction;
                }
            }
        }
        double top = logIntegrand.applyAsDouble(peak);
        double width = 0.05 / Math.sqrt(compact ? 1 : d);
        double sum = 1;
        for (double direction : new double[] {width, -width}) {
            double term = 1;
            for (int i = 1; term > 1e-15; i++) {
                term = Math.exp(logIntegrand.applyAsDouble(peak + i * direction) - top);
                sum += term;
            }
        }
        return 0.5 * d * Math.log(Math.PI) - logGammaOfHalf(d) + top + Math.log(sum * width);
    }

    /** Returns log Γ(d / 2) by the recurrence, and so owes nothing to the library that the kernels use. */
    private static double logGammaOfHalf(int d) {
        return (d % 2 == 0 ? 0 : 0.5 * Math.log(Math.PI))
                + IntStream.iterate(d - 2, k -> k > 0, k -> k - 2)
                        .mapToDouble(k -> Math.log(0.5 * k))
                        .sum();
    }
}
