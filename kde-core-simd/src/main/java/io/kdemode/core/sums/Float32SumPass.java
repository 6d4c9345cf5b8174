package io.kdemode.core.sums;

import io.kdemode.api.internal.KernelTraits;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.core.kernel.BulkKernel;
import io.kdemode.core.simd.TileOps;
import io.kdemode.core.simd.TileOpsProvider;
import io.kdemode.core.statistics.DataExtent;
import io.kdemode.core.tile.Float32Coordinates;
import io.kdemode.core.tile.Float32Panels;
import io.kdemode.core.tile.Float32Tile;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The float32 pass that searches spend their time in. For each tile of rows it computes the distances to a panel of
 * points, applies the kernel and adds up the weighted rows, all while the tile is in cache. No n × batch matrix is ever
 * built.
 */
final class Float32SumPass implements KernelSumPass {
    private static final long serialVersionUID = 1L;

    /** Points must be within this many bandwidths of the origin, so that short distances keep five digits. */
    private static final double MAX_RADIUS = 300;

    /** The largest error in t at which to use ‖x‖² + ‖m‖² − 2x·m, which is faster but suffers cancellation. */
    private static final double MAX_DOT_ERROR = 1.5e-4;

    /** The largest distance to a row, in bandwidths. The square of a larger one could overflow float32. */
    private static final double MAX_ROW_DISTANCE = 1e15;

    /**
     * Under the Gaussian, a tile or row whose gradient weight is below this fraction of its block's is left out of the mean. A
     * block has a few thousand rows, so that leaves out a few millionths at most, of rows some bandwidths away.
     */
    private static final double NEGLIGIBLE_IN_GAUSSIAN = 1e-9;

    /** The same for any kernel. In a heavy tail, such rows lie thousands of bandwidths away, and move the mean that much more. */
    private static final double NEGLIGIBLE = 1e-13;

    private final KernelSumQuery query;
    private final DataExtent extent;
    private final Float32Coordinates frame;
    private final boolean byDots;
    private final @Nullable WorkingRowsDraw draw;
    private transient volatile @Nullable Float32Panels panels;
    private transient volatile float @Nullable [][] placedPoints;

    private Float32SumPass(
            KernelSumQuery query,
            DataExtent extent,
            Float32Coordinates frame,
            boolean byDots,
            @Nullable WorkingRowsDraw draw) {
        this.query = query;
        this.extent = extent;
        this.frame = frame;
        this.byDots = byDots;
        this.draw = draw;
    }

    /** Returns the pass for a query, or null if float32 would not be accurate over rows with these statistics. */
    static @Nullable Float32SumPass plan(KernelSumQuery query, DataExtent extent, boolean areRowsFloat32) {
        double bandwidth = query.bandwidth();
        Float32Coordinates centred = Float32Coordinates.around(VectorMath.mean(query.points()), bandwidth);
        double[] origin = centred.origin();
        double radius = 0;
        for (double[] point : query.points()) {
            radius = Math.max(radius, Math.sqrt(VectorMath.squaredDistance(point, origin)) / bandwidth);
        }
        double farthestRow = extent.farthestFrom(origin) / bandwidth;
        if (!(radius <= MAX_RADIUS && farthestRow <= MAX_ROW_DISTANCE && extent.weightsFitFloat32())) {
            return null;
        }
        Float32Coordinates uncentred = centred.uncentredIfAccurate(extent, bandwidth);
        if (hasFewPoints(query)) {
            // Ascents end in these passes. Only centring lets one end on a float64 row, and not on its rounded copy.
            return new Float32SumPass(query, extent, areRowsFloat32 ? uncentred : centred, false, null);
        }
        return allowsDots(query, uncentred)
                ? new Float32SumPass(query, extent, uncentred, true, null)
                : new Float32SumPass(query, extent, centred, allowsDots(query, centred), null);
    }

    /** Tells whether dot products give an accurate t for the rows near each point. */
    private static boolean allowsDots(KernelSumQuery query, Float32Coordinates frame) {
        double[] origin = frame.origin();
        // A cusp magnifies any error in t near zero.
        if (origin.length <= Float32Tile.SHORT_ROW || KernelTraits.hasCusp(query.kernel())) {
            return false;
        }
        double limit =
                MAX_DOT_ERROR / (Math.sqrt(origin.length) * Math.ulp(1f)) * query.bandwidth() * query.bandwidth();
        for (double[] point : query.points()) {
            double magnitude = 0;
            for (int k = 0; k < origin.length; k++) {
                double offset = point[k] - origin[k];
                magnitude += Math.abs(offset * (frame.isCentred() ? offset : point[k]));
            }
            if (magnitude > limit) {
                return false;
            }
        }
        return true;
    }

    /** Returns this pass with a draw of rows, which ends up in {@link PartialSums#drawn}. */
    Float32SumPass drawing(WorkingRowsDraw rows) {
        return new Float32SumPass(query, extent, frame, byDots, rows);
    }

    @Override
    public double[] mean(PartialSums sums, int b) {
        Float32Coordinates rows = momentFrame();
        double[] mean = Objects.requireNonNull(sums.float32Moments).of(b, 1 / (rows.scale() * sums.gradientWeight[b]));
        // The product of a panel with rows that are not centred takes no origin from them.
        if (query.moments() && (rows.isCentred() || hasFewPoints(query))) {
            VectorMath.add(mean, 1, rows.origin());
        }
        return mean;
    }

    private Float32Coordinates momentFrame() {
        return Objects.requireNonNullElse(query.source(), frame);
    }

    @Override
    public PartialSums apply(RowBlock block) {
        BlockWorker sweep = new BlockWorker(block);
        return hasFewPoints(query) ? sweep.pointByPoint() : sweep.panelByPanel();
    }

    @Override
    public PartialSums merge(PartialSums earlier, PartialSums later) {
        if (draw != null) {
            draw.merge(Objects.requireNonNull(earlier.drawn), Objects.requireNonNull(later.drawn));
        }
        Objects.requireNonNull(earlier.float32Moments).add(Objects.requireNonNull(later.float32Moments));
        return earlier.add(later);
    }

    private static int longestRow(KernelSumQuery query) {
        return Math.max(query.points()[0].length, query.momentLength());
    }

    private static boolean hasFewPoints(KernelSumQuery query) {
        return Float32Panels.isFew(query.points().length, longestRow(query));
    }

    private int tileRows() {
        int length = longestRow(query);
        return hasFewPoints(query) ? Float32Tile.capacityForFewPoints(length) : Float32Tile.capacity(length);
    }

    private float[][] placedPoints() {
        float[][] made = placedPoints;
        if (made == null) {
            made = Arrays.stream(query.points()).map(frame::placeInTile).toArray(float[][]::new);
            placedPoints = made;
        }
        return made;
    }

    private Float32Panels panels() {
        Float32Panels made = panels;
        if (made == null) {
            made = Float32Panels.forDistances(query.points(), frame);
            panels = made;
        }
        return made;
    }

    /** The work on one block, with its scratch space. */
    private final class BlockWorker {
        private final RowBlock block;
        private final TileOps ops;
        private final BulkKernel kernel = BulkKernel.of(query.kernel());
        private final double negligible = kernel.isOwnSlope() ? NEGLIGIBLE_IN_GAUSSIAN : NEGLIGIBLE;
        private final PartialSums sums = new PartialSums(query.points().length, 0);
        private final int capacity;
        private final float[] weights;
        private final float[] values;
        private final float[] slopes;
        private final float[] totals = new float[TileOps.PANEL];
        private final float scale = (float) Math.pow(frame.scale() * query.bandwidth(), -2);
        private final Float32Tile tile;
        private final Float32Tile momentTile;
        private final WorkingRowsDraw.@Nullable BlockDraw blockDraw;
        private int from;
        private int momentTileFrom = -1;

        BlockWorker(RowBlock block) {
            this.block = block;
            capacity = Float32Tile.capacityFor(block.rows(), tileRows());
            weights = new float[capacity];
            values = new float[hasFewPoints(query) ? capacity + TileOps.PANEL : capacity * TileOps.PANEL];
            slopes = kernel.isOwnSlope() ? values : new float[values.length];
            blockDraw = draw == null ? null : draw.new BlockDraw(capacity);
            sums.drawn = blockDraw == null ? null : blockDraw.drawn;
            ops = TileOpsProvider.ops(query.work(block));
            tile = new Float32Tile(ops, frame, capacity);
            momentTile = query.source() == null ? tile : new Float32Tile(ops, momentFrame(), capacity);
        }

        PartialSums panelByPanel() {
            Float32Panels points = panels();
            float[] t = new float[capacity * TileOps.PANEL];
            float[][] moments = new float[points.count()][TileOps.padded(query.momentLength()) * TileOps.PANEL];
            for (from = 0; from < block.rows().size(); from += capacity) {
                load();
                for (int p = 0; p < points.count(); p++) {
                    accumulate(points, p, t, moments[p]);
                }
                offer();
            }
            sums.float32Moments =
                    new Float32Moments(moments, TileOps.PANEL, query.points().length, query.momentLength());
            return sums;
        }

        private void accumulate(Float32Panels points, int p, float[] t, float[] moment) {
            int used = points.used(p);
            tile.squaredDistances(points, p, byDots, scale, t);
            if (blockDraw != null) {
                blockDraw.note(t, tile.count, TileOps.PANEL, used);
            }
            kernel.apply(ops, t, tile.count * TileOps.PANEL, values, slopes);
            ops.weigh(values, tile.count, weights, totals);
            addTotals(sums.mass, p, used);
            if (!query.moments()) {
                return;
            }
            if (slopes != values) {
                ops.weigh(slopes, tile.count, weights, totals);
            }
            if (addTotals(sums.gradientWeight, p, used)) {
                ops.addRows(momentRows(), momentTile.starts[0], tile.count, momentTile.d, slopes, used, moment);
            }
        }

        /** Adds a panel's totals to the sums of its points. Returns false if all of them are negligible. */
        private boolean addTotals(double[] target, int p, int used) {
            boolean matters = false;
            for (int lane = 0; lane < used; lane++) {
                matters |= totals[lane] > negligible * target[p * TileOps.PANEL + lane];
                target[p * TileOps.PANEL + lane] += totals[lane];
            }
            return matters;
        }

        PartialSums pointByPoint() {
            float[][] points = placedPoints();
            float[] origin = momentFrame().originInTile();
            int[] starts = new int[capacity];
            float[][] t = new float[points.length][capacity * TileOps.PANEL / 2];
            tile.allowScattered();
            momentTile.allowScattered();
            float[][] moments = new float[points.length][query.momentLength()];
            for (from = 0; from < block.rows().size(); from += capacity) {
                load();
                ops.distancesTo(tile.data, tile.starts, tile.count, points, scale, t);
                for (int b = 0; b < points.length; b++) {
                    accumulate(t[b], b);
                    if (query.moments()) {
                        addRowsThatMatter(b, starts, origin, moments[b]);
                    }
                }
                offer();
            }
            sums.float32Moments = new Float32Moments(moments, 1, points.length, query.momentLength());
            return sums;
        }

        private void accumulate(float[] t, int b) {
            if (blockDraw != null) {
                blockDraw.note(t, tile.count, 1, 1);
            }
            kernel.apply(ops, t, tile.count, values, slopes);
            double mass = 0;
            double gradientWeight = 0;
            for (int row = 0; row < tile.count; row++) {
                mass += weights[row] * values[row];
                slopes[row] *= weights[row];
                gradientWeight += slopes[row];
            }
            sums.mass[b] += mass;
            sums.gradientWeight[b] += query.moments() ? gradientWeight : 0;
        }

        /** Adds a tile's rows to a moment. It packs those that matter at the start of {@code starts} and of the slopes. */
        private void addRowsThatMatter(int b, int[] starts, float[] origin, float[] moment) {
            float least = (float) (negligible * sums.gradientWeight[b]);
            int count = 0;
            for (int row = 0; row < tile.count; row++) {
                float slope = slopes[row];
                starts[count] = row;
                slopes[count] = slope;
                count += slope > least ? 1 : 0;
            }
            if (count > 0) {
                float[] rows = momentRows();
                for (int i = 0; i < count; i++) {
                    starts[i] = momentTile.starts[starts[i]];
                }
                ops.addRows(rows, starts, count, slopes, origin, moment);
            }
        }

        private void offer() {
            if (blockDraw != null) {
                blockDraw.offer(ops, kernel, block, from, tile.count, weights);
            }
        }

        private void load() {
            tile.load(block.rows(), from, Math.min(block.rows().size(), from + capacity), extent, weights);
        }

        /** Returns the rows to average. Source rows are loaded only when a tile needs them. */
        private float[] momentRows() {
            if (momentTile != tile && momentTileFrom != from) {
                momentTile.load(Objects.requireNonNull(block.source()), from, from + tile.count, extent, weights);
                momentTileFrom = from;
            }
            return momentTile.data;
        }
    }
}
