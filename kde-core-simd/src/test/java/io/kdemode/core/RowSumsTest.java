package io.kdemode.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.kdemode.api.PointSet;
import io.kdemode.api.RowSum;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.core.kernel.CauchyKernel;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The all-pairs pass: never below the truth, and never far above it. */
@org.junit.jupiter.api.Tag("each-width")
@net.jqwik.api.Tag("each-width")
class RowSumsTest {
    @Property(seed = "31", tries = 120)
    void boundsHugTheTrueSums(@ForAll long seed, @ForAll boolean many) {
        Cases c = new Cases(seed);
        Random random = new Random(seed);
        int n = c.rows.length;
        double[][] weights = Stream.generate(() -> random.doubles(n)
                        .map(u -> u < 0.1 ? 0 : Math.exp(-20 * u))
                        .toArray())
                .limit(many ? 6 + random.nextInt(40) : 1 + random.nextInt(3))
                .toArray(double[][]::new);
        double[][] bounds = c.model(2)
                .boundRowSums(
                        Arrays.stream(weights)
                                .map(w -> RowSum.of(c.kernel, c.bandwidth, w))
                                .toList(),
                        share -> true)
                .orElseThrow();
        for (int check = 0; check < 60; check++) {
            int s = random.nextInt(weights.length);
            int i = check == 0 ? n - 1 : random.nextInt(n);
            assertThat(bounds[s][i])
                    .isBetween(c.value(c.rows[i], weights[s], 1), 1.001 * c.value(c.rows[i], weights[s], 0.99) + 1e-24);
        }
    }

    @Test
    void sumsOfSeveralKernelsShareAPass() {
        double[] ones = {1, 1};
        List<RowSum> sums = List.of(
                RowSum.gaussian(1, ones),
                RowSum.of(new CauchyKernel(), 1, ones),
                RowSum.gaussian(2, ones),
                RowSum.gaussian(1, new double[] {0, 5}));
        double[][] bounds = Cases.gaussian(PointSet.of(new double[] {0, 1}, 1), 9)
                .boundRowSums(sums, share -> true)
                .orElseThrow();
        assertThat(Arrays.stream(bounds).mapToDouble(sum -> sum[0]).toArray())
                .containsExactly(new double[] {1 + 1 / Math.E, 1.5, 1 + Math.exp(-0.25), 5 / Math.E}, within(1e-3));
    }

    @Test
    void anAbandonedPassGivesNothing() {
        DensityModel model = Cases.gaussian(PointSet.of(Cases.normal(2000, 2, 1)), 1);
        assertThat(model.boundRowSums(List.of(RowSum.gaussian(1, new double[2000])), share -> share < 0.5))
                .isEmpty();
    }
}
