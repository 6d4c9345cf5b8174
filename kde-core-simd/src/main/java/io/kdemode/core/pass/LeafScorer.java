package io.kdemode.core.pass;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.api.spi.Kernel;
import io.kdemode.core.simd.Ops;
import java.util.Arrays;

/**
 * Takes the density of a few hundred rows at those rows, under several bandwidths that share one set of distances. The
 * scores only rank rows, so two digits are enough. One scorer serves leaf after leaf, on one thread.
 */
final class LeafScorer {
    /** The error in t that is accepted for the speed of dot products. */
    private static final double MAX_DOT_ERROR = 3e-3;

    /** Beyond this many bandwidths from the origin, float32 no longer places a row. */
    private static final double MAX_RADIUS = 1e4;

    /** A t at which every kernel has died away. */
    private static final float FAR = 1e20f;

    private final Ops ops;
    private final Extent extent;
    private final Kernel kernel;
    private final double bandwidth;
    private final double[] widths;
    private final Profile profile;
    private final Tile tile;
    private final Panels panels;
    private final float[] weights;
    private final float[] factors;
    private final float[] squares;
    private final float[] t;
    private final float[] values;
    private final float[] slopes;
    private final float[] totals = new float[Ops.PANEL];

    /** Prepares for leaves of up to {@code capacity} rows. Each width is a multiple of the bandwidth. */
    LeafScorer(Ops ops, Extent extent, Kernel kernel, double bandwidth, double[] widths, int capacity) {
        this.ops = ops;
        this.extent = extent;
        this.kernel = kernel;
        this.bandwidth = bandwidth;
        this.widths = widths;
        profile = Profile.of(kernel);
        tile = new Tile(ops, Frame.around(extent.mean(), bandwidth), capacity);
        panels = new Panels(capacity, tile.d);
        weights = new float[capacity];
        factors = new float[capacity];
        squares = new float[Ops.padded(capacity) * Ops.PANEL];
        t = new float[squares.length];
        values = new float[squares.length];
        slopes = new float[squares.length];
    }

    /** Returns, for each width, the score of each row, in the extent's unit of weight. */
    double[][] score(PointSet leaf) {
        Frame frame = Frame.around(leaf.row(0), bandwidth);
        tile.moveTo(frame);
        tile.load(leaf, 0, leaf.size(), extent.unit(), weights);
        float scale = (float) Math.pow(frame.scale() * bandwidth, -2);
        float reach = 0;
        for (int row = 0; row < tile.count; row++) {
            reach = Math.max(reach, tile.norms[row] * scale);
        }
        if (!(reach <= MAX_RADIUS * MAX_RADIUS && extent.hasNarrowWeights())) {
            return scoreWide(leaf);
        }
        boolean byDots = tile.d > FusedPass.SHORT_ROW && reach * Math.sqrt(tile.d) * Math.ulp(1f) <= MAX_DOT_ERROR;
        panels.putAll(tile);
        double[][] scores = new double[widths.length][tile.count];
        for (int p = 0; p < panels.count(); p++) {
            measure(p, byDots, scale);
            for (int w = 0; w < widths.length; w++) {
                add(p, (float) Math.pow(widths[w], -2), scores[w]);
            }
        }
        return scores;
    }

    private void measure(int p, boolean byDots, float scale) {
        if (byDots) {
            ops.dots(tile.data, tile.count, tile.d, panels.data[p], panels.used(p), squares);
            ops.expand(squares, tile.count, tile.norms, panels.norms[p], scale);
        } else {
            ops.distances(tile.data, tile.count, tile.d, panels.data[p], panels.used(p), scale, squares);
        }
        // A row's own weight is added in float64, or it would drown what faint neighbours give.
        for (int lane = 0; lane < panels.used(p); lane++) {
            squares[(p * Ops.PANEL + lane) * Ops.PANEL + lane] = FAR;
        }
    }

    private void add(int p, float factor, double[] scores) {
        int count = tile.count * Ops.PANEL;
        System.arraycopy(squares, 0, t, 0, count);
        if (factor != 1) {
            Arrays.fill(factors, factor);
            ops.weigh(t, tile.count, factors, totals);
        }
        profile.apply(ops, t, count, values, slopes);
        ops.weigh(values, tile.count, weights, totals);
        for (int lane = 0; lane < panels.used(p); lane++) {
            scores[p * Ops.PANEL + lane] = (double) weights[p * Ops.PANEL + lane] + totals[lane];
        }
    }

    private double[][] scoreWide(PointSet leaf) {
        double[][] points = Vectors.of(leaf);
        double[][] scores = new double[widths.length][];
        Arrays.setAll(scores, w -> {
            Query query = new Query(kernel, bandwidth * widths[w], extent.unit(), points, false, null, null);
            return new ExactPass(query, false).apply(new RowBlock(leaf, 0)).mass;
        });
        return scores;
    }
}
