package io.kdemode.solvers.climb;

import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.api.internal.VectorMath;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeparatedPointsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 9, 37, 200})
    void keepsThePointsThatComparingAllPairsKeeps(int d) {
        Random random = new Random(d);
        double gap = 0.3 * Math.sqrt(d);
        SeparatedPoints separated = new SeparatedPoints(d, gap);
        List<double[]> kept = new ArrayList<>();
        for (int i = 0; i < 400; i++) {
            // The points lie near the diagonal, along which the projection shortens nothing.
            double along = 1e9 + random.nextDouble(30);
            double[] point = random.doubles(d, along, along + 0.2).toArray();
            boolean apart = kept.stream().noneMatch(other -> VectorMath.areWithin(other, point, gap));
            assertThat(separated.add(point)).isEqualTo(apart);
            if (apart) {
                kept.add(point);
            }
        }
        assertThat(kept).hasSizeBetween(40, 200);
    }
}
