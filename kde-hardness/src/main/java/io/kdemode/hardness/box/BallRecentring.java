package io.kdemode.hardness.box;

import io.kdemode.api.Density;
import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import java.util.Arrays;
import java.util.List;

/** Proposes better centres for balls, from the rows just inside and just outside each sphere. It takes two passes. */
final class BallRecentring {
    /** Balls that hold more rows than this are left as they are, since a few more rows would hardly matter. */
    private static final int MAX_LISTED = 1 << 16;

    /** The most rows to take from each side of a sphere. */
    private static final int MAX_SIDE = 512;

    /** The most coordinates (rows × columns) to fetch for one ball. */
    private static final int MAX_NUMBERS = 1 << 22;

    private BallRecentring() {}

    /** Rows sorted by distance from a centre. The first {@code inside} of them must stay in the ball. */
    private record Shell(long[] rows, int inside) {}

    /**
     * Returns a new centre for each point. Rows far inside the old ball are ignored and may be lost, so check the new
     * value.
     *
     * @param maxValue the largest value among the points
     */
    static double[][] centres(Density density, double[][] points, double maxValue) {
        int side = Math.max(16, Math.min(MAX_SIDE, MAX_NUMBERS / 2 / density.dimension()));
        double rowsInside = maxValue / density.totalWeight() * density.size();
        if (rowsInside > MAX_LISTED) {
            return points;
        }
        int listed = (int) Math.min(density.size(), 2 * (long) rowsInside + side);
        List<Shell> shells = density.nearest(points, listed).stream()
                .map(neighbours -> shell(neighbours, density.bandwidth(), side))
                .toList();
        PointSet rows = density.rows(
                shells.stream().flatMapToLong(s -> Arrays.stream(s.rows())).toArray());
        double[][] centres = new double[points.length][];
        int from = 0;
        for (int i = 0; i < points.length; i++) {
            Shell shell = shells.get(i);
            int to = from + shell.rows().length;
            centres[i] = GreedyBallPacking.centre(rows.slice(from, to), shell.inside(), density.bandwidth());
            from = to;
        }
        return centres;
    }

    private static Shell shell(List<Neighbour> neighbours, double radius, int side) {
        // An empty ball moves to the nearest row.
        int inside = 1;
        while (inside < neighbours.size() && neighbours.get(inside).distance() <= radius) {
            inside++;
        }
        int from = Math.max(0, inside - side);
        int to = Math.min(neighbours.size(), inside + side);
        return new Shell(
                neighbours.subList(from, to).stream().mapToLong(Neighbour::row).toArray(), inside - from);
    }
}
