package io.kdemode.solvers.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.kdemode.api.internal.VectorMath;
import io.kdemode.api.spi.Kernel;
import io.kdemode.solvers.support.Cases;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoveringGridTest {
    /** Lemma 5.1. Few rows and compact kernels give ξ below 1, where the printed range of indices falls short. */
    @Property(seed = "31", tries = 100)
    void everyPointOfTheCriticalAreaIsNearTheGrid(@ForAll long seed) {
        Random random = new Random(seed);
        int d = 1 + random.nextInt(3);
        double xi = Cases.CONTINUOUS
                .get(random.nextInt(Cases.CONTINUOUS.size()))
                .criticalRadius(1.0 / (2 + random.nextInt(4)));
        CoveringGrid covering = new CoveringGrid(xi, xi * (0.01 + 0.2 * random.nextDouble()), d);
        double bandwidth = 0.1 + 3 * random.nextDouble();
        double[] row = random.doubles(d, -5, 5).toArray();
        RectangularLattice lattice = RectangularLattice.around(row, covering, bandwidth);
        List<double[]> grid =
                LongStream.range(0, lattice.size()).mapToObj(lattice::point).toList();
        assertThat(Math.log10(7.0 * grid.size())).isCloseTo(covering.log10Size(7), within(1e-9));

        double worst = 0;
        for (int i = 0; i < 60; i++) {
            double[] direction = Cases.clusters(random, 1, d, 1, 0, 1)[0];
            double radius = bandwidth * Math.sqrt(xi) * (i % 2 == 0 ? 1 : random.nextDouble());
            double[] point = row.clone();
            VectorMath.add(point, radius / Math.sqrt(VectorMath.dot(direction, direction)), direction);
            double nearest = grid.stream()
                    .mapToDouble(p -> VectorMath.squaredDistance(p, point, bandwidth))
                    .min()
                    .orElseThrow();
            worst = Math.max(worst, nearest);
        }
        assertThat(worst / covering.delta()).isBetween(0.3, 1.0);
    }

    /** The condition that Theorem 5.2 puts on δ, with the cross term. */
    @Property(seed = "32", tries = 60)
    void roundingToTheGridCostsEachTermAtMostEpsilon(@ForAll long seed) {
        Random random = new Random(seed);
        Kernel kernel = Cases.CONTINUOUS.get(random.nextInt(Cases.CONTINUOUS.size()));
        double epsilon = 0.02 + 0.3 * random.nextDouble();
        int n = 1 + random.nextInt(50);
        double delta = CoveringGrid.of(kernel, n, 2, epsilon).orElseThrow().delta();
        double least = Double.POSITIVE_INFINITY;
        for (double share : new double[] {63.0 / 64, 0.5}) {
            for (double back : new double[] {1.0 / 256, 1}) {
                double worst = 0;
                for (double t = 0; t < 1e4; t = t * 1.004 + 1e-9) {
                    double loss = kernel.isConvex()
                            ? (1 + 1 / back) * (kernel.value(t) - kernel.value(t + back * delta))
                            : kernel.value(t) - kernel.value(Math.pow(Math.sqrt(t) + Math.sqrt(delta), 2));
                    worst = Math.max(worst, loss / (epsilon * (share * kernel.value(t) + (1 - share) / n)));
                }
                least = Math.min(least, worst);
            }
        }
        assertThat(least).as(kernel.name()).isBetween(0.7, 1.0);
    }

    /** A spike holds the mode on a row while a second row pulls at it, so the cross terms do not cancel. */
    @Test
    void convexityAloneDoesNotMakeThePapersStepFineEnough() {
        Kernel spiked = new Kernel() {
            @Override
            public double value(double t) {
                return 0.982 * Math.exp(-t) + 0.018 * Math.exp(-1e8 * t);
            }

            @Override
            public double derivative(double t) {
                return -0.982 * Math.exp(-t) - 1.8e6 * Math.exp(-1e8 * t);
            }

            @Override
            public boolean isConvex() {
                return true;
            }
        };
        DoubleUnaryOperator density = x -> spiked.value(x * x) + 0.3 * spiked.value((1 - x) * (1 - x));
        double mode = density.applyAsDouble(0);
        for (double x = 1e-4; x < 1; x += 1e-4) {
            assertThat(density.applyAsDouble(x)).isLessThan(mode);
        }
        double printed = 0.002;
        assertThat(spiked.value(printed)).isGreaterThan(0.98);
        assertThat(density.applyAsDouble(-Math.sqrt(printed)) / mode).isCloseTo(0.973, within(1e-3));
        double ours = CoveringGrid.of(spiked, 1.3, 1, 0.02).orElseThrow().delta();
        assertThat(density.applyAsDouble(-Math.sqrt(ours)) / mode).isGreaterThanOrEqualTo(0.98);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "cauchy"})
    void deltaIsAboutEpsilon(String name) {
        for (double epsilon : new double[] {0.01, 1e-7}) {
            assertThat(CoveringGrid.of(Cases.kernel(name), 60_000, 784, epsilon)
                                    .orElseThrow()
                                    .delta()
                            / epsilon)
                    .isBetween(0.96, 1.02);
        }
    }

    @Test
    void kernelsThatJumpHaveNoCovering() {
        assertThat(CoveringGrid.of(Cases.kernel("box"), 10, 2, 0.1)).isEmpty();
        assertThat(CoveringGrid.of(Cases.plain(t -> t < 1 ? 1 : t < 2 ? 0.5 : 0), 10, 2, 0.1))
                .isEmpty();
    }
}
