package io.kdemode.hardness.box;

import io.kdemode.api.Density;
import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Solution;
import io.kdemode.api.spi.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/**
 * Finds the mode under the box kernel and proves it, for a few thousand rows at most, in any dimension. The problem is
 * NP-hard, so the work is limited. If the work or time limit is reached, the returned bound is higher than the best
 * value found.
 */
public final class BoxExactSolver implements Solver {
    private static final double BILLION = 1e9;

    private final double effort;

    /** Allows ten billion look-ups of a distance. */
    public BoxExactSolver() {
        this(10);
    }

    private BoxExactSolver(double effort) {
        this.effort = effort;
    }

    @Override
    public String description() {
        return "the proved mode of the box kernel, by smallest enclosing balls; small inputs";
    }

    @Override
    public Map<String, Double> parameters() {
        return Map.of("effort", effort);
    }

    @Override
    public BoxExactSolver withParameters(Map<String, Double> parameters) {
        double billions = parameters.getOrDefault("effort", effort);
        if (!(billions > 0)) {
            throw new InputException("box-exact's effort must be positive, not " + billions);
        }
        return new BoxExactSolver(billions);
    }

    @Override
    public boolean supports(Kernel kernel) {
        return kernel.isBox();
    }

    @Override
    public Solution solve(Context context) {
        Density density = context.density();
        BoxClimbSolver.requireBox(this, density);
        if (density.size() > HeaviestBallSearch.MAX_ROWS) {
            throw new InputException("box-exact takes up to " + HeaviestBallSearch.MAX_ROWS + " rows, not "
                    + density.size() + "; use the solver box-climb");
        }
        PointSet points = density.points()
                .orElseGet(
                        () -> density.rows(LongStream.range(0, density.size()).toArray()));
        ToDoubleFunction<double[]> value = point -> density.values(new double[][] {point})[0];
        List<double[]> candidates =
                new ArrayList<>(new BoxClimbSolver().solve(context).candidates());
        var goal = new HeaviestBallSearch.Goal(value.applyAsDouble(candidates.get(0)), Double.POSITIVE_INFINITY);
        var budget = new BallSearchBudget(context.progress(), context::isOutOfTime, effort * BILLION);
        var result = HeaviestBallSearch.run(points, density.bandwidth(), value, goal, budget);
        result.centre().ifPresent(centre -> candidates.add(0, centre));
        return Solution.of(candidates).withUpperBound(result.bound());
    }
}
