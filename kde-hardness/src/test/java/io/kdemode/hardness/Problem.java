package io.kdemode.hardness;

import io.kdemode.api.Density;
import io.kdemode.api.PointSet;
import io.kdemode.api.Progress;
import io.kdemode.api.internal.NumericBackend;
import io.kdemode.api.spi.Solution;
import io.kdemode.api.spi.Solver;
import io.kdemode.core.kernel.BoxKernel;
import java.util.List;
import java.util.ServiceLoader;

/** A problem for a solver, under the box kernel. */
public record Problem(Density density, List<double[]> starts, boolean isOutOfTime) implements Solver.Context {
    private static final NumericBackend BACKEND =
            ServiceLoader.load(NumericBackend.class).findFirst().orElseThrow();

    /** Poses the problem of some rows, without starts. */
    public static Problem of(PointSet points, double radius) {
        return new Problem(BACKEND.model(points, new BoxKernel(), radius, 1), List.of(), false);
    }

    /** Returns the value at the first candidate of a solution. */
    public double valueOf(Solution solution) {
        return valueAt(solution.candidates().get(0));
    }

    /** Returns the value at a point. */
    public double valueAt(double[] point) {
        return density.values(new double[][] {point})[0];
    }

    @Override
    public int modes() {
        return 1;
    }

    @Override
    public long seed() {
        return 0;
    }

    @Override
    public double epsilon() {
        return 0.01;
    }

    @Override
    public Progress progress() {
        return Progress.NONE;
    }
}
