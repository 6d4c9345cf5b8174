package io.kdemode.engine.internal.contract;

import io.kdemode.api.Density;
import io.kdemode.api.PointSet;
import io.kdemode.api.Progress;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Solution;
import io.kdemode.api.spi.Solver;
import io.kdemode.engine.internal.plugin.BackendLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Runs a solver on small problems, and checks its results against the maximum on a fine grid. */
record SolverContract(Solver solver, ContractViolations violations) {
    /** The bandwidth is not 1, to catch a solver that confuses bandwidths with the rows' units. */
    private static final double BANDWIDTH = 2.5;

    /** Returns rows within 3 bandwidths of the origin. */
    private static List<PointSet> problems() {
        // The mode of the ring is in its empty middle, while the best row is the heavy one outside.
        double[][] ring = new double[7][];
        Arrays.setAll(ring, i -> new double[] {1.75 * Math.cos(i * Math.PI / 3) - 3, 1.75 * Math.sin(i * Math.PI / 3)});
        ring[6] = new double[] {6, 5};
        SplittableRandom random = new SplittableRandom(0);
        return List.of(
                PointSet.of(ring).withWeights(1, 1, 1, 1, 1, 1, 3),
                PointSet.of(random.doubles(12, -7, 7).toArray(), 1)
                        .withWeights(random.doubles(12, 0.5, 4).toArray()));
    }

    void check(List<Kernel> kernels) {
        ContractTrials trials = new ContractTrials("solve", violations);
        for (Kernel kernel : trials.choose(kernels, solver::supports)) {
            for (PointSet rows : problems()) {
                trials.run(() -> check(BackendLoader.backend().model(rows, kernel, BANDWIDTH, 1)));
            }
        }
        trials.requireAny();
    }

    private void check(Density density) {
        String problem = "with the " + density.kernel().name() + " kernel in dimension " + density.dimension() + " ";
        Solution solution = solver.solve(new Problem(density, false));
        if (!isSound(solution, density, problem)) {
            return;
        }
        Solution again = solver.solve(new Problem(density, false));
        violations.require(
                Arrays.deepEquals(
                        solution.candidates().toArray(), again.candidates().toArray()),
                "one seed must always give the same candidates",
                () -> problem + "two runs differed");
        violations.require(
                highest(density, solution.candidates()) > 0,
                "some candidate must have a positive value",
                () -> problem + "none has");
        // Also test with no time left, since an interrupted search is the most likely to return a wrong bound.
        isSound(solver.solve(new Problem(density, true)), density, problem + "and no time left ");
    }

    private boolean isSound(Solution solution, Density density, String problem) {
        List<double[]> candidates = solution.candidates();
        if (!candidates.stream().allMatch(point -> violations.requirePoint("solve", point, density.dimension()))) {
            return false;
        }
        solution.upperBound().ifPresent(bound -> {
            double reached = Math.max(highest(density, candidates), highest(density, grid(density.dimension())));
            violations.require(
                    reached <= bound * (1 + 1e-9),
                    "an upper bound must hold everywhere",
                    () -> problem + "it claimed " + bound + " where the density reaches " + reached);
        });
        return true;
    }

    private static List<double[]> grid(int dimension) {
        List<double[]> points = new ArrayList<>();
        if (dimension == 1) {
            IntStream.rangeClosed(-1500, 1500).forEach(i -> points.add(new double[] {i / 200.0}));
        } else {
            for (int i = -30; i <= 30; i++) {
                for (int j = -30; j <= 30; j++) {
                    points.add(new double[] {i / 4.0, j / 4.0});
                }
            }
        }
        return points;
    }

    private static double highest(Density density, List<double[]> points) {
        return Arrays.stream(density.values(points.toArray(double[][]::new)))
                .max()
                .orElseThrow();
    }

    private record Problem(
            Density density,
            int modes,
            List<double[]> starts,
            long seed,
            double epsilon,
            boolean isOutOfTime,
            Progress progress)
            implements Solver.Context {
        Problem(Density density, boolean isOutOfTime) {
            this(density, 1, List.of(), 1, 0.1, isOutOfTime, Progress.NONE);
        }
    }
}
