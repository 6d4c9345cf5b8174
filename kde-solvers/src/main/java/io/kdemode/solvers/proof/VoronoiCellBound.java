package io.kdemode.solvers.proof;

import io.kdemode.api.Density;
import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.api.spi.Kernel;
import io.kdemode.solvers.support.WorkBudget;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Bounds the density over the points to which one row is the nearest, from that row's neighbours. Lengths are in σ. */
final class VoronoiCellBound {
    /** The error allowed for in a float64 distance. */
    private static final double SLIP = 1e-9;

    /** The directions of so many neighbours are taken into account. */
    private static final int BEARINGS = 128;

    /** What a value of κ costs, in the units of a {@link WorkBudget}. */
    private static final double EVALUATION = 400;

    private final Density density;
    private final Kernel kernel;
    private final PointSet rows;
    private final int row;
    private final List<Neighbour> neighbours;
    private final double screen;
    private final WorkBudget budget;
    private final double[] distances;
    private final double[] weights;
    private final double farthest;

    /** The weight of all the other rows, and the most that they can add to the density. */
    private final double otherWeight;

    private final double otherWorth;

    private @Nullable AngularBound bearings;

    /**
     * Gathers what is known of a row.
     *
     * @param neighbours the rows nearest to it, in order
     * @param screen a bound on Σ uⱼ κ(Dⱼ² / 4) over all the rows
     */
    VoronoiCellBound(
            Density density, PointSet rows, int row, List<Neighbour> neighbours, double screen, WorkBudget budget) {
        this.density = density;
        this.kernel = density.kernel();
        this.rows = rows;
        this.row = row;
        this.neighbours = neighbours;
        this.screen = screen;
        this.budget = budget;
        distances = new double[neighbours.size()];
        weights = new double[distances.length];
        double screened = 0;
        for (int j = 0; j < distances.length; j++) {
            double distance = neighbours.get(j).distance() / density.bandwidth();
            distances[j] = distance * (1 - SLIP);
            weights[j] = rows.weight((int) neighbours.get(j).row());
            screened += weights[j] * at(Math.min(1e150, distance / 2 * (1 + SLIP)));
        }
        farthest = distances[distances.length - 1];
        otherWeight = density.totalWeight() * UpperBoundProver.ROUNDING
                - Arrays.stream(weights).sum();
        otherWorth = Math.max(0, screen - screened) + screen * SLIP;
    }

    /** Returns the bound, and spends no work on taking it below {@code enough}. */
    double bound(double enough, boolean withBearings) {
        if (!(farthest < 1e150)) {
            return screen;
        }
        int aimed = withBearings ? Math.min(BEARINGS, distances.length) : 0;
        // Beyond half the distance to the last neighbour, no term grows with r.
        double end = farthest / 2;
        double beyond = headOn(0, distances.length, end, end) + others(end, end);
        double floor = Math.max(enough, beyond);
        double within = IntervalSupremum.of((from, to) -> shell(from, to, aimed, floor), end, floor, 2e-3, 96);
        return Math.min(screen, Math.max(within, beyond) * UpperBoundProver.ROUNDING);
    }

    /** Bounds the density where the row is between two distances away. */
    private double shell(double from, double to, int aimed, double enough) {
        double near = headOn(0, aimed, from, to);
        double far = headOn(aimed, distances.length, from, to) + others(from, to);
        if (aimed > 0 && near + far > enough && budget.allows(0)) {
            budget.spend(EVALUATION * 512 * Math.sqrt(aimed));
            near = Math.min(near, bearings(aimed).bound((j, cosine) -> term(j, cosine, from, to)));
        }
        return near + far;
    }

    /** Bounds some neighbours' terms as if each lay straight ahead. */
    private double headOn(int first, int end, double from, double to) {
        budget.spend(EVALUATION * (end - first));
        double sum = 0;
        for (int j = first; j < end; j++) {
            sum += weights[j] * at(Math.max(from, distances[j] - to));
        }
        return sum;
    }

    /** The other rows are worth at most what the neighbours leave of the screening sum, and are no nearer than they. */
    private double others(double from, double to) {
        return Math.min(otherWorth, otherWeight * at(Math.max(from, farthest - to)));
    }

    /** Bounds a neighbour's term by the law of cosines, at the r that comes closest to it. */
    private double term(int j, double cosine, double from, double to) {
        double distance = distances[j];
        double r = Math.max(from, Math.min(to, distance * cosine));
        double t = (distance - r) * (distance - r) + 2 * r * distance * (1 - cosine);
        // The allowance covers a true distance that is a few slips longer or shorter.
        return weights[j] * kernel.value(Math.max(from * from, t - 8 * SLIP * distance * (distance + to)));
    }

    private AngularBound bearings(int count) {
        if (bearings == null) {
            budget.spend(16.0 * count * count * rows.dimension());
            double[] origin = rows.row(row);
            double[][] offsets = new double[count][origin.length];
            for (int j = 0; j < count; j++) {
                VectorMath.readOffset(rows, (int) neighbours.get(j).row(), origin, density.bandwidth(), offsets[j]);
            }
            bearings = new AngularBound(offsets);
        }
        return bearings;
    }

    private double at(double distance) {
        return kernel.value(distance * distance);
    }
}
