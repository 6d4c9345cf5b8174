package io.kdemode.solvers.climb;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.KernelTraits;
import io.kdemode.api.internal.SpatialIndex;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Solver;
import io.kdemode.solvers.climb.AscentRace.Rules;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Looks for the highest hills of rows that have a spatial index. Only so many cubes of a lattice fit under the kernel, so a
 * hill of some height has a cube of some weight on it. The search climbs from every cube that is heavy enough.
 */
final class HeavyCellSearch {
    /** With more heavy cubes than this, peaks rest on few rows or on distant ones, and other starts are better. */
    private static final int MOST_STARTS = 1 << 17;

    private static final int BATCH = 512;
    private static final int STEPS = 12;

    /** Beyond this many cubes along an axis, the kernel is bounded by a constant. */
    private static final int REACH = 6;

    /** A kernel that is above this at that reach lets the index skip little, so each start costs a whole pass. */
    private static final double LONG_TAIL = 1e-9;

    /** How far log K may be off when centroids stand in for the rows: for a smooth kernel, and for one with a cusp. */
    private static final double SMOOTH_ERROR = 0.04;

    private static final double CUSP_ERROR = 0.3;

    private HeavyCellSearch() {}

    /** Returns points at or near the tops of the hills that could be wanted, or nothing if too many cubes are heavy. */
    static Optional<List<double[]>> peaks(DensityModel density, SpatialIndex index, Solver.Context context) {
        Kernel kernel = density.kernel();
        double side = 2 * index.side();
        PointSet cubes = index.centroids(2);
        // A kernel that falls steeply would show the lattice, but it also reaches few rows.
        boolean isGentle = kernel.isConvex() && !KernelTraits.vanishesAtOneBandwidth(kernel);
        double error = KernelTraits.hasCusp(kernel) ? CUSP_ERROR : SMOOTH_ERROR;
        DensityModel steering = isGentle ? density.over(index.centroids(1)) : density;
        AscentRace race = new AscentRace(
                steering,
                context.modes(),
                Rules.screening(error + SMOOTH_ERROR * (density.dimension() - 1) / 2),
                context::isOutOfTime);
        int[] passes = {0};
        Runnable report = () -> context.progress().update("solve", ++passes[0], 0);
        HeaviestFirst order = new HeaviestFirst(cubes);
        int started = Math.min(cubes.size(), StartSelectionPlan.starts(context.modes()));
        race.add(context.starts()).add(points(cubes, order, 0, started)).run(STEPS, report);

        double cubeSide = side / density.bandwidth();
        double underKernel = cubesUnderKernel(kernel, cubeSide, density.dimension());
        double tail = kernel.value(Math.pow((REACH + 0.5) * cubeSide, 2));
        double distant = density.totalWeight() * tail;
        int mostStarts = tail > LONG_TAIL ? StartSelectionPlan.affordablePoints(steering) : MOST_STARTS;
        while (!context.isOutOfTime()) {
            double least = (Math.exp(race.logThreshold() - error) - distant) / underKernel;
            int heavy = started;
            while (heavy < cubes.size() && cubes.weight(order.get(heavy)) >= least) {
                heavy++;
            }
            if (heavy == started) {
                break;
            }
            // Until enough peaks are known there is no threshold, and the next batch may give one.
            boolean hasThreshold = race.logThreshold() > Double.NEGATIVE_INFINITY;
            if (heavy > mostStarts && (hasThreshold || started > 4 * BATCH)) {
                return Optional.empty();
            }
            int end = Math.min(heavy, started + BATCH);
            race.add(points(cubes, order, started, end)).run(context.modes() == 1 ? 1 : STEPS, report);
            started = end;
        }
        race.run(STEPS, report);
        List<double[]> contenders = race.contenders(MOST_STARTS);
        // If the peaks are fewer than it seemed here, the lower ones take their place.
        return Optional.of(
                context.modes() == 1 && !contenders.isEmpty() ? contenders : List.of(Candidate.points(race.results())));
    }

    private static List<double[]> points(PointSet cubes, HeaviestFirst order, int from, int to) {
        return IntStream.range(from, to).map(order::get).mapToObj(cubes::row).toList();
    }

    /** Sums the kernel's greatest value in each cube within {@link #REACH}, from the middle of one. Lengths are in σ. */
    private static double cubesUnderKernel(Kernel kernel, double side, int dimension) {
        return IntStream.range(0, (int) Math.pow(REACH + 1, dimension))
                .mapToDouble(code -> {
                    double t = 0;
                    int mirrorImages = 1;
                    for (int rest = code; rest > 0; rest /= REACH + 1) {
                        int steps = rest % (REACH + 1);
                        t += steps == 0 ? 0 : Math.pow((steps - 0.5) * side, 2);
                        mirrorImages *= steps == 0 ? 1 : 2;
                    }
                    return mirrorImages * kernel.value(t);
                })
                .sum();
    }
}
