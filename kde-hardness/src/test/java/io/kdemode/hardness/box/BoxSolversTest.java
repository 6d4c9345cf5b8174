package io.kdemode.hardness.box;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Solution;
import io.kdemode.api.spi.Solver;
import io.kdemode.core.kernel.GaussianKernel;
import io.kdemode.hardness.Problem;
import io.kdemode.hardness.Spheres;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BoxSolversTest {
    private final Solver exact = new BoxExactSolver();
    private final Solver climb = new BoxClimbSolver();

    @Test
    void areFoundByNameAndServeTheBoxAlone() {
        Problem box = Problem.of(PointSet.of(new double[] {1, 2}, 1), 1);
        Problem smooth = new Problem(box.density().with(new GaussianKernel(), 1), List.of(), false);
        assertThat(ServiceLoader.load(Solver.class)).extracting(Solver::name).contains("box-climb", "box-exact");
        for (Solver solver : List.of(exact, climb)) {
            assertThat(solver.supports(box.density().kernel())).isTrue();
            assertThat(solver.supports(new GaussianKernel())).isFalse();
            assertThatThrownBy(() -> solver.solve(smooth))
                    .isInstanceOf(InputException.class)
                    .hasMessage(solver.name() + " needs the box kernel, not gaussian");
        }
    }

    @Property(seed = "31", tries = 60)
    void exactProvesWhatItReaches(@ForAll long seed) {
        Random random = new Random(seed);
        PointSet points = PointSet.of(Spheres.normal(random, 1 + random.nextInt(22), 1 + random.nextInt(3)));
        Problem problem = Problem.of(points, 0.9);
        Solution solution = exact.solve(problem);
        assertThat(problem.valueOf(solution)).isEqualTo(Spheres.fullestBall(points, 0.9));
        assertThat(solution.upperBound()).hasValue(problem.valueOf(solution));
    }

    @Test
    void exactLeavesAGapWhenItsEffortOrTimeRunsOut() {
        Problem problem = Problem.of(PointSet.of(Spheres.normal(new Random(2), 200, 20)), 4);
        Solution tired = ((Solver) exact.withParameters(Map.of("effort", 1e-4))).solve(problem);
        Solution late = exact.solve(new Problem(problem.density(), List.of(), true));
        for (Solution solution : List.of(tired, late)) {
            assertThat(solution.upperBound().orElseThrow()).isBetween(problem.valueOf(solution) + 1, 200.0);
        }
    }

    @Test
    void exactRefusesWhatIsOutOfReach() {
        Problem problem = Problem.of(PointSet.of(new double[HeaviestBallSearch.MAX_ROWS + 1], 1), 1);
        assertThatThrownBy(() -> exact.solve(problem))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("box-climb");
        assertThatThrownBy(() -> exact.withParameters(Map.of("effort", 0.0))).isInstanceOf(InputException.class);
    }

    @Property(seed = "32", tries = 60)
    void climbNeverReturnsAWorsePoint(@ForAll long seed) {
        Random random = new Random(seed);
        int d = 1 + random.nextInt(3);
        PointSet points = PointSet.of(Spheres.normal(random, 60, d))
                .withWeights(random.doubles(60, 0.1, 3).toArray());
        Problem problem = Problem.of(points, 0.8);
        // From the mode, nearly every move loses.
        double[] mode = exact.solve(problem).candidates().get(0);
        for (double[] start : List.of(mode, Spheres.normal(random, 1, d)[0])) {
            Solution solution = climb.solve(new Problem(problem.density(), List.of(start), false));
            assertThat(problem.valueOf(solution)).isGreaterThanOrEqualTo(problem.valueAt(start));
            assertThat(solution.upperBound()).isEmpty();
        }
    }

    @Test
    void climbComesCloseToTheProvedModes() {
        double reached = 0;
        double proved = 0;
        for (int seed = 0; seed < 12; seed++) {
            int d = 2 + seed;
            Problem problem = Problem.of(PointSet.of(Spheres.normal(new Random(seed), 50, d)), 0.7 * Math.sqrt(d));
            reached += problem.valueOf(climb.solve(problem));
            proved += exact.solve(problem).upperBound().orElseThrow();
        }
        assertThat(reached).isBetween(0.95 * proved, proved);
    }

    @Test
    void climbFindsAnEmptyHollowAmongManyRows() {
        Random random = new Random(3);
        double[][] rows = Spheres.normal(random, 6000, 40);
        // Forty rows, no two within a bandwidth, that only a ball at one place holds. The decoy is a pile of ten.
        for (int i = 0; i < 40; i++) {
            Arrays.fill(rows[i], 0.5);
            rows[i][i] += 1.01;
        }
        Arrays.fill(rows, 40, 50, rows[50]);
        Problem problem = Problem.of(PointSet.of(rows), 1);
        assertThat(problem.valueOf(climb.solve(problem))).isEqualTo(40);
    }

    @Test
    void climbLeavesAnEmptyBallAndTakesInARowThatPullsNoStandIn() {
        Problem problem = Problem.of(PointSet.of(new double[] {0, 0, 0, 2, 9}, 1), 1);
        Solution solution = climb.solve(new Problem(problem.density(), List.of(new double[] {-50}), false));
        assertThat(solution.candidates().get(0)).containsExactly(1);
    }

    @Property(seed = "33", tries = 100)
    void theStandInHasTheSlopeThatItClaims(@ForAll @IntRange(min = 1, max = 2500) int thousandths) {
        Kernel soft = new SmoothedBoxKernel(0.3);
        double t = thousandths / 1000.0;
        assertThat(soft.derivative(t)).isCloseTo((soft.value(t + 1e-7) - soft.value(t - 1e-7)) / 2e-7, within(1e-5));
        float[] value = new float[1];
        float[] slope = new float[1];
        soft.evaluate(new float[] {(float) t}, 1, value, slope);
        assertThat(new double[] {value[0], -slope[0]})
                .containsExactly(new double[] {soft.value(t), soft.derivative(t)}, within(1e-5));
    }
}
