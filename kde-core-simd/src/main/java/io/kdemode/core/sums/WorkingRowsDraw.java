package io.kdemode.core.sums;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.core.kernel.BulkKernel;
import io.kdemode.core.select.FetchRowsPass;
import io.kdemode.core.select.TopK;
import io.kdemode.core.select.WeightedSamplePass;
import io.kdemode.core.simd.TileOps;
import io.kdemode.core.tile.Float64Batch;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Draws the rows of a working set during a {@link Float32SumPass}, by priority sampling (Duffield, Lund and Thorup, 2007). A
 * row's key is a uniform random number over its importance, and the least keys are drawn. So the rows that matter most are all
 * taken, and the others are sampled and given more weight.
 */
final class WorkingRowsDraw implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A row's importance is its term at this share of its t to the nearest anchor, since a climb may come closer to it. */
    private static final float APPROACH = 0.7f;

    private static final int ROWS_PER_DRAWN = 16;
    private static final int LEAST_ROWS = 1024;
    private static final int MOST_ROWS = 8192;
    private static final int MOST_NUMBERS = 1 << 22;
    private static final int LEAST_ROWS_PER_ANCHOR = 32;

    /** Drawing a row costs about as much as a pass over this many columns. */
    private static final int LEAST_COLUMNS = 96;

    private final int size;

    /** A key that enough rows of earlier blocks reach. It spares later blocks work, and changes no result. */
    private volatile double reached = Double.POSITIVE_INFINITY;

    private WorkingRowsDraw(int size) {
        this.size = size;
    }

    /** Returns the draw for so many anchors, or null if it would save no work. */
    static @Nullable WorkingRowsDraw plan(Dataset rows, int anchors) {
        int d = rows.dimension();
        int size = (int) Math.min(rows.size() / ROWS_PER_DRAWN, Math.min(MOST_ROWS, MOST_NUMBERS / d));
        boolean pays = size >= LEAST_ROWS
                && d >= LEAST_COLUMNS
                && anchors > 0
                && anchors <= Math.min(size / LEAST_ROWS_PER_ANCHOR, Float64Batch.maxSize(d));
        return pays ? new WorkingRowsDraw(size) : null;
    }

    /** Adds the rows of a later block to those of the earlier ones. */
    void merge(TopK earlier, TopK later) {
        earlier.merge(later);
        reached = earlier.threshold();
    }

    /** Returns the drawn rows in their order in the data, with each weight divided by the row's chance of being drawn. */
    PointSet rows(Dataset dataset, TopK drawn) {
        List<TopK.Entry> kept = new ArrayList<>(drawn.unorderedEntries());
        // The first key that is not drawn sets the chances.
        double cutOff = kept.size() > size ? kept.remove(size).key() : Double.POSITIVE_INFINITY;
        kept.sort(Comparator.comparingLong(TopK.Entry::row));
        PointSet rows = FetchRowsPass.view(
                dataset, kept.stream().mapToLong(TopK.Entry::row).toArray());
        double[] weights = new double[kept.size()];
        for (int i = 0; i < weights.length; i++) {
            double importance = uniform(kept.get(i).row()) / kept.get(i).key();
            weights[i] = rows.weight(i) / Math.min(1, cutOff * importance);
        }
        return rows.withWeights(weights);
    }

    /** Returns a row's random number in (0, 1]. */
    private static double uniform(long row) {
        return 1 - WeightedSamplePass.uniform(0, row);
    }

    /** The draw from one block, a tile at a time. */
    final class BlockDraw {
        final TopK drawn = new TopK(size + 1);
        private final float[] nearest;
        private final float[] terms;
        private final float[] slopes;

        BlockDraw(int tileRows) {
            nearest = new float[tileRows + TileOps.PANEL];
            terms = new float[nearest.length];
            slopes = new float[nearest.length];
            Arrays.fill(nearest, Float.MAX_VALUE);
            drawn.tighten(reached);
        }

        /** Notes the t of a tile's rows to some anchors. Those of one row lie side by side, and rows {@code stride} apart. */
        void note(float[] t, int count, int stride, int anchors) {
            for (int row = 0; row < count; row++) {
                float least = nearest[row];
                for (int at = row * stride; at < row * stride + anchors; at++) {
                    least = Math.min(least, APPROACH * t[at]);
                }
                nearest[row] = least;
            }
        }

        /** Offers a tile's rows, once all the anchors are noted. */
        void offer(TileOps ops, BulkKernel kernel, RowBlock block, int from, int count, float[] weights) {
            kernel.apply(ops, nearest, count, terms, slopes);
            for (int row = 0; row < count; row++) {
                double importance = (double) weights[row] * terms[row];
                if (importance > 0) {
                    long index = block.index(from + row);
                    drawn.offer(uniform(index) / importance, index, null);
                }
            }
            Arrays.fill(nearest, Float.MAX_VALUE);
        }
    }
}
