package io.kdemode.core.pass;

import io.kdemode.api.internal.RowBlock;
import io.kdemode.core.simd.Ops;
import io.kdemode.core.simd.Simd;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The float32 pass that searches spend their time in. For each tile of rows it takes the distances to a panel of points,
 * applies the kernel and adds up the weighted rows, all while the tile is in cache. No n × batch matrix is ever built.
 */
final class FusedPass implements SumPass {
    private static final long serialVersionUID = 1L;

    /** Points this many bandwidths from the origin still have five digits left for the distances that matter. */
    private static final double MAX_RADIUS = 300;

    /** The error in t that is accepted for the speed of ‖x‖² + ‖m‖² − 2x·m, which cancels far from the origin. */
    private static final double MAX_DOT_ERROR = 1.5e-4;

    /** Squares of more bandwidths than this come close to the end of float32. */
    private static final double MAX_REACH = 1e15;

    /** At this length and below, a dot product saves less than turning it into a distance costs. */
    static final int SHORT_ROW = 8;

    /** A tile that pulls with less than this share of what has pulled so far cannot move a float32 mean. */
    private static final double NEGLIGIBLE = 1e-11;

    private final Query query;
    private final Frame frame;
    private final boolean byDots;
    private transient volatile @Nullable Panels panels;

    private FusedPass(Query query, Frame frame, boolean byDots) {
        this.query = query;
        this.frame = frame;
        this.byDots = byDots;
    }

    /** Returns the pass for a query, or null if float32 would not be accurate over rows with these statistics. */
    static @Nullable FusedPass plan(Query query, Extent extent) {
        double bandwidth = query.bandwidth();
        Frame frame = Frame.around(Vectors.mean(query.points()), bandwidth);
        double radius = 0;
        for (double[] point : query.points()) {
            radius = Math.max(radius, Vectors.distance(point, frame.origin()) / bandwidth);
        }
        double reach = (Vectors.distance(frame.origin(), extent.mean()) + extent.diameter()) / bandwidth;
        if (!(radius <= MAX_RADIUS && reach <= MAX_REACH && extent.hasNarrowWeights())) {
            return null;
        }
        int d = frame.origin().length;
        double dotError = radius * radius * Math.sqrt(d) * Math.ulp(1f);
        // A cusp magnifies any error in t near zero.
        boolean byDots = dotError <= MAX_DOT_ERROR && d > SHORT_ROW && !Profile.hasCusp(query.kernel());
        return new FusedPass(query, frame, byDots);
    }

    /** Tells whether so few points would leave most of a panel idle, so that the lanes should run along the rows. */
    static boolean isFew(int points, int d) {
        return points <= (d < 64 ? 2 : d < 256 ? 4 : 6);
    }

    @Override
    public double[] origin(int b) {
        return momentFrame().origin();
    }

    private Frame momentFrame() {
        return Objects.requireNonNullElse(query.source(), frame);
    }

    @Override
    public Sums apply(RowBlock block) {
        Sweep sweep = new Sweep(block);
        return hasFewPoints() ? sweep.pointByPoint() : sweep.panelByPanel();
    }

    private boolean hasFewPoints() {
        return isFew(query.points().length, Math.max(frame.origin().length, query.momentLength()));
    }

    private int tileRows() {
        int length = Math.max(frame.origin().length, query.momentLength());
        return hasFewPoints() ? Tile.smallCapacity(length) : Tile.capacity(length);
    }

    private Panels panels() {
        Panels made = panels;
        if (made == null) {
            made = Panels.of(query.points(), frame::placeWithoutDust);
            panels = made;
        }
        return made;
    }

    /** The work on one block, with its scratch space. */
    private final class Sweep {
        private final RowBlock block;
        private final Ops ops;
        private final Profile profile = Profile.of(query.kernel());
        private final Sums sums = new Sums(query);
        private final int capacity = tileRows();
        private final float[] weights = new float[capacity];
        private final float[] t = new float[hasFewPoints() ? capacity + Ops.PANEL : capacity * Ops.PANEL];
        private final float[] values = new float[t.length];
        private final float[] slopes = Profile.isOwnSlope(query.kernel()) ? values : new float[t.length];
        private final float[] totals = new float[Ops.PANEL];
        private final float scale = (float) Math.pow(frame.scale() * query.bandwidth(), -2);
        private final Tile tile;
        private final Tile pulled;
        private int from;
        private int pulledFrom = -1;

        Sweep(RowBlock block) {
            this.block = block;
            ops = Simd.ops(query.work(block));
            tile = new Tile(ops, frame, capacity);
            pulled = query.source() == null ? tile : new Tile(ops, momentFrame(), capacity);
        }

        Sums panelByPanel() {
            Panels points = panels();
            float[][] moments = new float[points.count()][Ops.padded(query.momentLength()) * Ops.PANEL];
            for (from = 0; from < block.rows().size(); from += capacity) {
                load();
                for (int p = 0; p < points.count(); p++) {
                    meet(points, p, moments[p]);
                }
            }
            for (int b = 0; b < sums.moment.length; b++) {
                widen(moments[b / Ops.PANEL], b % Ops.PANEL, Ops.PANEL, sums.moment[b]);
            }
            return sums;
        }

        private void meet(Panels points, int p, float[] moment) {
            int used = points.used(p);
            if (byDots) {
                ops.dots(tile.data, tile.count, tile.d, points.data[p], used, t);
                ops.expand(t, tile.count, tile.norms, points.norms[p], scale);
            } else {
                ops.distances(tile.data, tile.count, tile.d, points.data[p], used, scale, t);
            }
            profile.apply(ops, t, tile.count * Ops.PANEL, values, slopes);
            ops.weigh(values, tile.count, weights, totals);
            addTotals(sums.mass, p, used);
            if (!query.moments()) {
                return;
            }
            if (slopes != values) {
                ops.weigh(slopes, tile.count, weights, totals);
            }
            if (addTotals(sums.pull, p, used)) {
                ops.addRows(pulledRows(), tile.count, pulled.d, slopes, used, moment);
            }
        }

        /** Adds the totals of a panel to the sums of its points, and tells whether any of them matters. */
        private boolean addTotals(double[] target, int p, int used) {
            boolean matters = false;
            for (int lane = 0; lane < used; lane++) {
                matters |= totals[lane] > NEGLIGIBLE * target[p * Ops.PANEL + lane];
                target[p * Ops.PANEL + lane] += totals[lane];
            }
            return matters;
        }

        Sums pointByPoint() {
            float[][] points = new float[query.points().length][];
            Arrays.setAll(points, b -> frame.placeWithoutDust(query.points()[b]));
            float[][] moments = new float[points.length][query.momentLength()];
            for (from = 0; from < block.rows().size(); from += capacity) {
                load();
                for (int b = 0; b < points.length; b++) {
                    meet(points[b], b, moments[b]);
                }
            }
            for (int b = 0; b < points.length; b++) {
                widen(moments[b], 0, 1, sums.moment[b]);
            }
            return sums;
        }

        private void meet(float[] point, int b, float[] moment) {
            ops.distancesTo(tile.data, tile.count, point, scale, t);
            profile.apply(ops, t, tile.count, values, slopes);
            double mass = 0;
            double pull = 0;
            for (int row = 0; row < tile.count; row++) {
                mass += weights[row] * values[row];
                slopes[row] *= weights[row];
                pull += slopes[row];
            }
            sums.mass[b] += mass;
            if (moment.length > 0 && pull > NEGLIGIBLE * sums.pull[b]) {
                sums.pull[b] += pull;
                ops.addRows(pulledRows(), tile.count, slopes, moment);
            }
        }

        private void load() {
            tile.load(block.rows(), from, Math.min(block.rows().size(), from + capacity), query.unit(), weights);
        }

        /** Returns the rows whose mean is wanted. Those of a source are not read unless one of them pulls. */
        private float[] pulledRows() {
            if (pulled != tile && pulledFrom != from) {
                pulled.load(Objects.requireNonNull(block.source()), from, from + tile.count, query.unit(), weights);
                pulledFrom = from;
            }
            return pulled.data;
        }

        private void widen(float[] moments, int start, int stride, double[] target) {
            double unit = 1 / momentFrame().scale();
            for (int k = 0; k < target.length; k++) {
                target[k] = moments[start + k * stride] * unit;
            }
        }
    }
}
