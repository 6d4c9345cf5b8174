package io.kdemode.solvers.branch;

import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.api.spi.Kernel;
import io.kdemode.solvers.support.Cases;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinearKernelMajorantTest {
    @Property(seed = "11", tries = 150)
    void lineIsAboveTheKernelEvenAtDistancesThatAreOff(@ForAll long seed) {
        Random random = new Random(seed);
        Kernel kernel = Cases.anyKernel(random);
        double slip = random.nextBoolean() ? 0 : 1e-3;
        LinearKernelMajorant majorant =
                new LinearKernelMajorant(kernel, random.nextBoolean() ? 0.3 : 0.03, 100, 1e-15, slip);
        LinearKernelMajorant.Line line = new LinearKernelMajorant.Line();
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < 300; i++) {
            double near = random.nextInt(8) == 0 ? 0 : 50 * Math.pow(random.nextDouble(), 8);
            double far = near + 50 * Math.pow(random.nextDouble(), 12);
            majorant.fit(near, far, line);
            for (int k = 0; k <= 16; k++) {
                double t = near + (far - near) * k / 16;
                double truth = kernel.value(Math.pow(Math.max(0, Math.sqrt(t) - slip), 2));
                least = Math.min(least, Math.min(line.at(t), line.constant) - truth);
            }
        }
        assertThat(least).as(kernel.name()).isBetween(0.0, 1e-3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "tricube", "flat-top"})
    void lineMissesByTheSquareOfTheInterval(String name) {
        Kernel kernel = Cases.kernel(name);
        LinearKernelMajorant majorant = new LinearKernelMajorant(kernel, 1e-4, 4, 0, 0);
        LinearKernelMajorant.Line line = new LinearKernelMajorant.Line();
        DoubleUnaryOperator miss = half -> {
            majorant.fit(0.5 - half, 0.5 + half, line);
            return DoubleStream.of(0.5 - half, 0.5, 0.5 + half)
                    .map(t -> line.at(t) - kernel.value(t))
                    .max()
                    .orElseThrow();
        };
        assertThat(miss.applyAsDouble(0.2) / miss.applyAsDouble(0.05)).isGreaterThan(10);
    }
}
