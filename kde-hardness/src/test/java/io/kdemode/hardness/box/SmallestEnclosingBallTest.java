package io.kdemode.hardness.box;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.kdemode.api.PointSet;
import io.kdemode.hardness.Spheres;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SmallestEnclosingBallTest {
    @Property(seed = "11", tries = 400)
    void isTheSmallestBall(@ForAll long seed, @ForAll boolean onLattice) {
        Random random = new Random(seed);
        double[][] rows = Spheres.normal(random, 1 + random.nextInt(9), 1 + random.nextInt(7));
        if (onLattice) {
            // Repeated, collinear and cospherical rows.
            Arrays.stream(rows).forEach(row -> Arrays.setAll(row, k -> Math.rint(row[k])));
        }
        SmallestEnclosingBall ball = around(rows);
        double expected = Spheres.smallestBall(rows);
        assertThat(ball.variance()).isCloseTo(expected, within(1e-10));
        assertThat(farthest(rows, ball)).isCloseTo(expected, within(1e-7));
    }

    @Property(seed = "12", tries = 30)
    void meetsItsLowerBoundOnManyRows(@ForAll long seed, @ForAll boolean onSphere) {
        Random random = new Random(seed);
        double[][] rows = Spheres.normal(random, 300, 2 + random.nextInt(60));
        if (onSphere) {
            for (double[] row : rows) {
                double length = Math.sqrt(Spheres.distance(row, new double[row.length]));
                Arrays.setAll(row, k -> row[k] / length);
            }
        }
        SmallestEnclosingBall ball = around(rows);
        assertThat(farthest(rows, ball)).isCloseTo(ball.variance(), withinPercentage(1e-4));
    }

    private static SmallestEnclosingBall around(double[][] rows) {
        int[] all = IntStream.range(0, rows.length).toArray();
        return new SmallestEnclosingBall(new LazyDistanceMatrix(PointSet.of(rows), 1), 0)
                .around(all, all.length, Double.POSITIVE_INFINITY);
    }

    private static double farthest(double[][] rows, SmallestEnclosingBall ball) {
        double[] centre = ball.centre();
        return Arrays.stream(rows)
                .mapToDouble(row -> Spheres.distance(row, centre))
                .max()
                .orElseThrow();
    }
}
