package io.kdemode.core.sketch;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.RowMap;
import io.kdemode.api.spi.Sketch;
import io.kdemode.core.simd.TileOps;
import io.kdemode.core.simd.TileOpsProvider;
import io.kdemode.core.statistics.DataExtent;
import io.kdemode.core.tile.Float32Coordinates;
import io.kdemode.core.tile.Float32Panels;
import io.kdemode.core.tile.Float32Tile;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Centres the rows and applies a sketch. Every sketch is applied as a dense matrix: at the widths in use, a vectorised
 * dense product is faster than a sparse one.
 *
 * <p>The matrix is not serialized. Each process that runs it draws the matrix again.
 */
@SuppressWarnings("serial") // The sketch is serialized as its name.
public final class SketchProjection implements RowMap {
    private static final long serialVersionUID = 1L;

    private final Sketch sketch;
    private final int width;
    private final long seed;
    private final DataExtent extent;
    private final Float32Coordinates frame;
    private final boolean float32;
    private transient @Nullable Float32Panels panels;
    private transient double @Nullable [] columns;

    /** Projects to {@code width} dimensions, in float32 if the error is small relative to the bandwidth. */
    public SketchProjection(Sketch sketch, int width, long seed, DataExtent extent, double bandwidth) {
        if (width <= 0 || (long) width * extent.mean().length > Integer.MAX_VALUE / 2) {
            throw new InputException("cannot sketch " + extent.mean().length + " columns to " + width + " dimensions");
        }
        this.sketch = sketch;
        this.width = width;
        this.seed = seed;
        this.extent = extent;
        this.frame = Float32Coordinates.around(extent.mean(), bandwidth).uncentredIfAccurate(extent, bandwidth);
        this.float32 = frame.floatOrigin() != null && extent.fitsFloat32(bandwidth);
    }

    @Override
    public boolean isSketch() {
        return true;
    }

    @Override
    public int dimension() {
        return width;
    }

    @Override
    public PointSet apply(PointSet rows) {
        TileOps ops = TileOpsProvider.ops((long) rows.size() * rows.dimension() * width);
        return float32 ? applyInFloat32(ops, rows) : applyInFloat64(ops, rows);
    }

    private PointSet applyInFloat32(TileOps ops, PointSet rows) {
        Float32Panels matrix = panels();
        int capacity = Float32Tile.capacity(rows.dimension());
        Float32Tile tile = new Float32Tile(ops, frame, capacity);
        float[] weights = new float[capacity];
        float[] dots = new float[capacity * TileOps.PANEL];
        float[] out = new float[Math.multiplyExact(rows.size(), width)];
        float[] origin = Arrays.copyOf(frame.originInTile(), TileOps.padded(1) * tile.d);
        float[][] originImage = new float[matrix.count()][TileOps.padded(1) * TileOps.PANEL];
        for (int p = 0; p < matrix.count(); p++) {
            ops.dots(origin, 0, 1, tile.d, matrix.data[p], matrix.used(p), originImage[p]);
        }
        for (int from = 0; from < rows.size(); from += capacity) {
            tile.load(rows, from, Math.min(rows.size(), from + capacity), extent, weights);
            for (int p = 0; p < matrix.count(); p++) {
                tile.dots(matrix, p, dots);
                for (int row = 0; row < tile.count; row++) {
                    int to = (from + row) * width + p * TileOps.PANEL;
                    subtract(dots, row * TileOps.PANEL, originImage[p], matrix.used(p), out, to);
                }
            }
        }
        return PointSet.of(out, width);
    }

    private static void subtract(float[] dots, int at, float[] originImage, int count, float[] out, int to) {
        for (int lane = 0; lane < count; lane++) {
            out[to + lane] = dots[at + lane] - originImage[lane];
        }
    }

    private PointSet applyInFloat64(TileOps ops, PointSet rows) {
        double[] matrix = columns();
        double[] origin = frame.origin();
        double[] zero = new double[width];
        double[] row = new double[origin.length];
        double[][] out = new double[rows.size()][width];
        for (int i = 0; i < out.length; i++) {
            rows.read(i, i + 1, row);
            for (int k = 0; k < row.length; k++) {
                ops.addRow(matrix, k * width, zero, row[k] - origin[k], out[i]);
            }
        }
        return PointSet.of(out);
    }

    /** Returns the rows of the matrix as points, scaled so that products come out in the units of the data. */
    private synchronized Float32Panels panels() {
        if (panels == null) {
            Float32Panels made = new Float32Panels(width, frame.origin().length);
            drawColumns((column, k) -> {
                for (int j = 0; j < width; j++) {
                    made.data[j / TileOps.PANEL][k * TileOps.PANEL + j % TileOps.PANEL] =
                            (float) (column[j] / frame.scale());
                }
            });
            panels = made;
        }
        return panels;
    }

    private synchronized double[] columns() {
        if (columns == null) {
            double[] made = new double[frame.origin().length * width];
            drawColumns((column, k) -> System.arraycopy(column, 0, made, k * width, width));
            columns = made;
        }
        return columns;
    }

    private void drawColumns(ObjIntConsumer<double[]> sink) {
        int d = frame.origin().length;
        Sketch.LinearMap map = sketch.draw(Sketch.Context.of(d, width, seed));
        double[] column = new double[width];
        for (int k = 0; k < d; k++) {
            map.column(k, d, column);
            sink.accept(column, k);
        }
    }
}
