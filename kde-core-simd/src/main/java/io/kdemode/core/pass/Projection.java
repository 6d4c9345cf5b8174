package io.kdemode.core.pass;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.RowMap;
import io.kdemode.api.spi.Sketch;
import io.kdemode.core.simd.Ops;
import io.kdemode.core.simd.Simd;
import org.jspecify.annotations.Nullable;

/**
 * Applies a sketch to rows that have been moved to their mean. Whatever the sketch's own structure, its matrix is
 * collected once and multiplied densely: at the widths in use, the vector units beat any saving in operations.
 *
 * <p>Only the seed travels with this map. Each process that runs it draws the matrix again.
 */
@SuppressWarnings("serial") // Whoever ships a map replaces its sketch by a name.
public final class Projection implements RowMap {
    private static final long serialVersionUID = 1L;

    private final Sketch sketch;
    private final int width;
    private final long seed;
    private final Frame frame;
    private final boolean narrow;
    private transient @Nullable Panels panels;
    private transient double @Nullable [] columns;

    /** Describes the map to {@code width} dimensions. It works in float32 if that resolves a bandwidth well. */
    public Projection(Sketch sketch, int width, long seed, Extent extent, double bandwidth) {
        if (width <= 0 || (long) width * extent.mean().length > Integer.MAX_VALUE / 2) {
            throw new InputException("cannot sketch " + extent.mean().length + " columns to " + width + " dimensions");
        }
        this.sketch = sketch;
        this.width = width;
        this.seed = seed;
        this.frame = Frame.around(extent.mean(), bandwidth);
        this.narrow = frame.narrowOrigin() != null && extent.isNarrow(bandwidth);
    }

    @Override
    public int dimension() {
        return width;
    }

    @Override
    public PointSet apply(PointSet rows) {
        Ops ops = Simd.ops((long) rows.size() * rows.dimension() * width);
        return narrow ? applyNarrow(ops, rows) : applyWide(ops, rows);
    }

    private PointSet applyNarrow(Ops ops, PointSet rows) {
        Panels matrix = panels();
        int capacity = Tile.capacity(rows.dimension());
        Tile tile = new Tile(ops, frame, capacity);
        float[] weights = new float[capacity];
        float[] dots = new float[capacity * Ops.PANEL];
        float[] out = new float[Math.multiplyExact(rows.size(), width)];
        for (int from = 0; from < rows.size(); from += capacity) {
            tile.load(rows, from, Math.min(rows.size(), from + capacity), 1, weights);
            for (int p = 0; p < matrix.count(); p++) {
                ops.dots(tile.data, tile.count, tile.d, matrix.data[p], matrix.used(p), dots);
                for (int row = 0; row < tile.count; row++) {
                    System.arraycopy(dots, row * Ops.PANEL, out, (from + row) * width + p * Ops.PANEL, matrix.used(p));
                }
            }
        }
        return PointSet.of(out, width);
    }

    private PointSet applyWide(Ops ops, PointSet rows) {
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
    private synchronized Panels panels() {
        if (panels == null) {
            Panels made = new Panels(width, frame.origin().length);
            drawColumns((column, k) -> {
                for (int j = 0; j < width; j++) {
                    made.data[j / Ops.PANEL][k * Ops.PANEL + j % Ops.PANEL] = (float) (column[j] / frame.scale());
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

    private void drawColumns(java.util.function.ObjIntConsumer<double[]> sink) {
        int d = frame.origin().length;
        Sketch.LinearMap map = sketch.draw(Sketch.Context.of(d, width, seed));
        double[] column = new double[width];
        for (int k = 0; k < d; k++) {
            map.column(k, d, column);
            sink.accept(column, k);
        }
    }
}
