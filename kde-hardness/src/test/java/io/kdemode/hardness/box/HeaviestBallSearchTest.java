package io.kdemode.hardness.box;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.kdemode.api.PointSet;
import io.kdemode.api.Progress;
import io.kdemode.hardness.Spheres;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeaviestBallSearchTest {
    private static final HeaviestBallSearch.Goal ANY = new HeaviestBallSearch.Goal(0, Double.POSITIVE_INFINITY);

    @Property(seed = "21", tries = 400)
    void agreesWithTryingEverySphere(@ForAll long seed, @ForAll boolean weighted) {
        Random random = new Random(seed);
        int d = 1 + random.nextInt(random.nextBoolean() ? 3 : 30);
        int n = 1 + random.nextInt(d <= 3 ? 24 : 10);
        PointSet points = PointSet.of(Spheres.normal(random, n, d));
        if (weighted) {
            points = points.withWeights(IntStream.range(0, n)
                    .mapToDouble(i -> i > 0 && random.nextInt(6) == 0 ? 0 : Math.exp(random.nextGaussian()))
                    .toArray());
        }
        double radius = Math.sqrt(d) * (0.5 + 0.5 * random.nextDouble());
        double expected = Spheres.fullestBall(points, radius);

        HeaviestBallSearch.Result result = search(points, radius, Double.POSITIVE_INFINITY);
        assertThat(weightWithin(points, radius, result.centre().orElseThrow())).isCloseTo(expected, within(1e-12));
        assertThat(result.bound()).isBetween(expected, weighted ? expected * (1 + 1e-10) : expected);
    }

    @Property(seed = "22", tries = 200)
    void countsRowsOfALatticeThatTouchTheSphere(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] rows = new double[20][1 + random.nextInt(2)];
        Arrays.stream(rows).forEach(row -> Arrays.setAll(row, k -> random.nextInt(7)));
        PointSet points = PointSet.of(rows);
        double radius = (1 + random.nextInt(4)) / 2.0;
        double expected = Spheres.fullestBall(points, radius);

        HeaviestBallSearch.Result result = search(points, radius, Double.POSITIVE_INFINITY);
        assertThat(weightWithin(points, radius, result.centre().orElseThrow())).isEqualTo(expected);
        assertThat(result.bound()).isEqualTo(expected);
    }

    @Test
    void findsTheOnlyCentreOfThreeRowsOnACircle() {
        PointSet points = PointSet.of(new double[][] {{33, 56}, {-63, 16}, {25, -60}});
        assertThat(weightWithin(points, 65, search(points, 65, 1e9).centre().orElseThrow()))
                .isEqualTo(3);
    }

    @Property(seed = "23", tries = 100)
    void keepsAValidBoundWhenCutShort(@ForAll long seed, @ForAll @IntRange(max = 1000) int work) {
        PointSet points = PointSet.of(Spheres.normal(new Random(seed), 24, 2));
        assertThat(search(points, 1, work).bound()).isBetween(Spheres.fullestBall(points, 1), 24.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e-9, 1e9, 1e200})
    void doesNotDependOnTheUnit(double unit) {
        double[][] rows = Spheres.normal(new Random(1), 20, 2);
        double expected = Spheres.fullestBall(PointSet.of(rows), 1);
        Arrays.stream(rows).forEach(row -> Arrays.setAll(row, k -> (row[k] + 1e6) * unit));
        assertThat(search(PointSet.of(rows), unit, 1e9).bound()).isEqualTo(expected);
    }

    @Test
    void stopsOnInterrupt() {
        PointSet points = PointSet.of(Spheres.normal(new Random(1), 20, 2));
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> search(points, 1, 1e9)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    private static HeaviestBallSearch.Result search(PointSet points, double radius, double work) {
        BallSearchBudget budget = new BallSearchBudget(Progress.NONE, () -> false, work);
        return HeaviestBallSearch.run(points, radius, point -> weightWithin(points, radius, point), ANY, budget);
    }

    private static double weightWithin(PointSet points, double radius, double[] point) {
        double unit = Math.scalb(1.0, Math.getExponent(radius));
        double[] centre = Arrays.stream(point).map(x -> x / unit).toArray();
        return IntStream.range(0, points.size())
                .filter(i -> Spheres.distance(
                                Arrays.stream(points.row(i)).map(x -> x / unit).toArray(), centre)
                        <= (radius / unit) * (radius / unit))
                .mapToDouble(points::weight)
                .sum();
    }
}
