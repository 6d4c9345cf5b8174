package io.kdemode.solvers.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kdemode.api.Density;
import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.Progress;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Solution;
import io.kdemode.api.spi.Solver;
import io.kdemode.solvers.branch.BranchAndBoundSolver;
import io.kdemode.solvers.support.Cases;
import io.kdemode.solvers.support.Cases.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GridSolverTest {
    private final Solver solver = new GridSolver();

    /** Theorem 5.2, against maxima that branch and bound has proved. */
    @Test
    void bestGridPointHoldsItsShareOfTheMaximum() {
        Random random = new Random(41);
        double worstLoss = 0;
        for (int trial = 0; trial < 120; trial++) {
            Kernel kernel = Cases.CONTINUOUS.get(trial % Cases.CONTINUOUS.size());
            boolean cheap = kernel.isConvex() && !kernel.parameters().containsKey("alpha");
            int d = cheap ? 1 + random.nextInt(2) : 1;
            double epsilon = 0.1 + 0.2 * random.nextDouble();
            double[][] rows = Cases.clusters(random, 2 + random.nextInt(10), d, 2, random.nextBoolean() ? 1 : 30, 1);
            Density density = Cases.density(Cases.perhapsWeighted(random, rows), kernel, 2);
            Solution maximum = new BranchAndBoundSolver().solve(new Problem(density, 1e-3));
            Solution grid = solver.solve(new Problem(density, epsilon));
            double loss = 1
                    - Cases.value(density, grid.candidates().get(0))
                            / maximum.upperBound().orElseThrow();
            assertThat(loss).as(kernel.name()).isBetween(0.0, epsilon);
            assertThat(grid.upperBound().orElseThrow())
                    .isGreaterThanOrEqualTo(
                            Cases.value(density, maximum.candidates().get(0)));
            worstLoss = Math.max(worstLoss, loss / epsilon);
        }
        assertThat(worstLoss).as("some grids are coarse enough to matter").isGreaterThan(0.3);
    }

    /** Theorem 5.2 at its worst: the mode lies between two rows, wherever that puts it among the grid's points. */
    @Property(seed = "42", tries = 200)
    void gridHoldsItsShareWhereverTheModeFalls(@ForAll long seed) {
        Random random = new Random(seed);
        Kernel kernel = random.nextBoolean() ? Cases.kernel("gaussian") : Cases.generalized(4);
        double half = 0.1 + 0.6 * random.nextDouble();
        Density density = Cases.density(PointSet.of(new double[] {-half, half}, 1), kernel, 1);
        double epsilon = 0.02;
        Solution grid = solver.solve(new Problem(density, epsilon));
        assertThat(Cases.value(density, grid.candidates().get(0)))
                .isGreaterThanOrEqualTo((1 - epsilon) * 2 * kernel.value(half * half));
    }

    @Test
    void statesItsSizeAndVisitsAllOfIt() {
        Density density = Cases.density(PointSet.of(new double[] {0, 1e6}, 1), Cases.kernel("gaussian"), 1);
        List<Long> last = new ArrayList<>();
        solver.solve(new Problem(density, 0.01, 1, () -> false, (stage, done, total) -> {
            last.clear();
            last.addAll(List.of(done, total));
        }));
        // Each row reaches √(log 2) = 0.83 inwards, in steps of 0.2.
        assertThat(last).containsExactly(12L, 12L);
    }

    @Test
    void refusesAGridOutOfReachAndSaysHowLargeItIs() {
        PointSet rows = PointSet.of(Cases.clusters(new Random(1), 500, 64, 1, 0, 1));
        assertThatThrownBy(() -> solver.solve(new Problem(Cases.density(rows, Cases.kernel("gaussian"), 1), 0.01)))
                .isInstanceOf(InputException.class)
                .hasMessageMatching(
                        "the grid has about 10\\^1\\d\\d\\.\\d points in 64 dimensions.*branch-and-bound.*");
    }

    @Test
    void refusesAGridFinerThanFloat64() {
        Density density = Cases.density(PointSet.of(new double[] {1e15, 1e15 + 1}, 1), Cases.kernel("gaussian"), 1);
        assertThatThrownBy(() -> solver.solve(new Problem(density, 0.01)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("float64");
    }

    @Test
    void claimsNoBoundWhenTimeRunsOut() {
        Density density = Cases.density(PointSet.of(new double[] {0, 1}, 1), Cases.kernel("gaussian"), 1);
        assertThat(solver.solve(new Problem(density, 0.01, 1, () -> true, Progress.NONE))
                        .upperBound())
                .isEmpty();
    }
}
