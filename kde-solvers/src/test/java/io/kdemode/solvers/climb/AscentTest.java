package io.kdemode.solvers.climb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.kdemode.api.Density;
import io.kdemode.api.PointSet;
import io.kdemode.api.spi.Kernel;
import io.kdemode.solvers.support.Cases;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AscentTest {
    private static final Kernel GAUSSIAN = Cases.kernel("gaussian");

    private static Density line(Kernel kernel, double... rows) {
        return Cases.density(PointSet.of(rows, 1), kernel, 1);
    }

    @Property(seed = "1", tries = 60)
    void neverEndsBelowItsStartUnderAnyKernel(@ForAll long seed) {
        Random random = new Random(seed);
        Kernel kernel = Cases.CONTINUOUS.get(random.nextInt(Cases.CONTINUOUS.size()));
        double[][] rows = Cases.clusters(random, 60, 1 + random.nextInt(4), 3, 2, 0.5);
        Density density = Cases.density(Cases.perhapsWeighted(random, rows), kernel, 1);
        double[][] starts = Arrays.copyOf(rows, 5);

        List<Candidate> climbs = BatchedAscent.polish(density, starts, 1 + random.nextInt(30));

        for (int i = 0; i < starts.length; i++) {
            assertThat(Cases.value(density, climbs.get(i).point()))
                    .isGreaterThanOrEqualTo(Cases.value(density, starts[i]) * (1 - 1e-9));
        }
    }

    @Test
    void climbsWherePlainMeanShiftDescends() {
        // Under exp(−t⁴) the farther row pulls far harder, so the plain step overshoots.
        Density density = line(Cases.generalized(4), 0, 1);
        double[][] start = {{0.3}};

        assertThat(Cases.value(
                        density,
                        BatchedAscent.meanShift(density, start, 1).get(0).point()))
                .isLessThan(Cases.value(density, start[0]));
        assertThat(BatchedAscent.polish(density, start, 100).get(0).point()[0]).isCloseTo(0.5, within(1e-6));
    }

    @Test
    void crossesAPlateauOnWhichPlainMeanShiftCrawls() {
        Density density = line(GAUSSIAN, -0.7, 0.7);
        double[][] start = {{0.5}};

        assertThat(BatchedAscent.meanShift(density, start, 15).get(0).point()[0])
                .isGreaterThan(0.1);
        assertThat(BatchedAscent.polish(density, start, 15).get(0).point()[0]).isCloseTo(0, within(1e-3));
    }

    @Test
    void leavesARowWhoseCuspIsNotTheTopOfItsHill() {
        double[] rows = new double[41];
        Arrays.setAll(rows, i -> i == 0 ? 0 : 1 + i * 1e-3);

        Candidate climb = BatchedAscent.converge(line(Cases.generalized(0.5), rows), new double[][] {{0}}, 100)
                .get(0);

        assertThat(climb.point()[0]).isBetween(1.0, 1.04);
    }

    @Test
    void aRaceMergesPointsOnOneHillAndKeepsTheHillsThatAreWanted() {
        Density density = line(GAUSSIAN, 0, 0, 0, 10, 10, 20);
        double[][] starts = {{20.2}, {9.7}, {10.4}, {-0.5}, {0.3}};

        List<Candidate> climbs = new AscentRace(density, 3, () -> false)
                .add(List.of(starts))
                .run(50, () -> {})
                .results();

        assertThat(climbs.stream().mapToDouble(climb -> climb.point()[0]).toArray())
                .containsExactly(new double[] {0, 10, 20}, within(1e-3));
        assertThat(climbs).allMatch(Candidate::converged);
    }

    @Test
    void aRaceThatIsOutOfTimeMakesOnePass() {
        AtomicInteger passes = new AtomicInteger();

        List<Candidate> climbs = new AscentRace(line(GAUSSIAN, -0.7, 0.7), 1, () -> true)
                .add(List.of(new double[] {2}))
                .run(50, passes::incrementAndGet)
                .results();

        assertThat(passes).hasValue(1);
        assertThat(climbs).singleElement().matches(climb -> !climb.converged());
    }
}
