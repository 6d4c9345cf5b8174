package io.kdemode.engine.paper;

import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.api.Density;
import io.kdemode.api.Progress;
import io.kdemode.api.spi.Solution;
import io.kdemode.api.spi.Solver;
import io.kdemode.engine.Plugins;
import java.util.List;

/**
 * The greatest value of a density, caught between two numbers by branch and bound.
 *
 * @param point where {@code reached} is reached
 */
record Maximum(double[] point, double reached, double bound) {
    /** The share by which the two numbers may differ. */
    static final double GAP = 1e-3;

    static Maximum prove(Density density) {
        Solution solution = Plugins.installed().solver("branch-and-bound").solve(new Problem(density));
        double[] point = solution.candidates().get(0);
        double reached = density.values(new double[][] {point})[0];
        double bound = solution.upperBound().orElseThrow();
        assertThat(reached).as("the proof is complete").isBetween((1 - GAP) * bound, bound);
        return new Maximum(point, reached, bound);
    }

    private record Problem(Density density) implements Solver.Context {
        @Override
        public int modes() {
            return 1;
        }

        @Override
        public List<double[]> starts() {
            return List.of();
        }

        @Override
        public long seed() {
            return 0;
        }

        @Override
        public double epsilon() {
            return GAP;
        }

        @Override
        public boolean isOutOfTime() {
            return false;
        }

        @Override
        public Progress progress() {
            return Progress.NONE;
        }
    }
}
