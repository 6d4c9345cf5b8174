package org.example.plugin;

import io.kdemode.api.Density;
import io.kdemode.api.PointSet;
import io.kdemode.api.spi.Solution;
import io.kdemode.api.spi.Solver;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Proposes the rows at which the density is highest. It needs no slope, so it suits every kernel. */
public final class BestRowSolver implements Solver {
    private static final int ROWS = 256;
    private static final int CANDIDATES_PER_MODE = 8;

    @Override
    public String description() {
        return "the highest of the crowded rows";
    }

    @Override
    public Solution solve(Context context) {
        Density density = context.density();
        PointSet crowded = density.rows(density.crowdedRows(ROWS, context.seed()));
        double[][] points =
                IntStream.range(0, crowded.size()).mapToObj(crowded::row).toArray(double[][]::new);
        // Evaluate all the points in one call, because each call is a pass over the data.
        double[] values = density.estimates(points);
        return Solution.of(IntStream.range(0, points.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -values[i]))
                .limit((long) CANDIDATES_PER_MODE * context.modes())
                .map(i -> points[i])
                .toList());
    }
}
