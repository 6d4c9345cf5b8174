package io.kdemode.io.internal.binary;

import io.kdemode.api.internal.Interrupts;
import io.kdemode.io.internal.store.Dtype;
import io.kdemode.io.internal.store.Matrix;
import io.kdemode.io.internal.table.Cells;
import io.kdemode.io.internal.table.Collector;
import io.kdemode.io.internal.table.Job;
import io.kdemode.io.internal.table.Layout;
import io.kdemode.io.internal.table.Part;
import io.kdemode.io.internal.table.Schema;
import io.kdemode.io.internal.table.Words;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies the user's options to an array. Unless they change it, or it has gaps, it stays where it is. */
final class Rows implements Cells {
    private static final int TILE = 1 << 13;

    private final double[] row;
    private final Dtype type;

    private Rows(int dimension, Dtype type) {
        row = new double[dimension];
        this.type = type;
    }

    static Part select(Matrix matrix, Dtype type, List<Integer> shape, Job job) {
        Layout layout = Layout.of(Schema.unnamed(matrix.dimension()), job);
        if (layout.isWhole()) {
            Matrix clean = matrix.isSinglePrecision() ? surveyFloats(matrix, type) : surveyDoubles(matrix);
            if (clean != null) {
                return new Part(clean, layout, shape, new long[0]);
            }
        }
        Collector collector = new Collector(layout, job);
        Rows cells = new Rows(matrix.dimension(), type);
        for (int i = 0; i < matrix.size(); i++) {
            Interrupts.check();
            matrix.read(i, i + 1, cells.row);
            collector.add(cells);
        }
        Part part = collector.finish();
        return layout.isWhole() ? new Part(part.points(), layout, shape, part.dropped()) : part;
    }

    /** Returns the matrix if all its numbers are finite. */
    private static @Nullable Matrix surveyFloats(Matrix matrix, Dtype type) {
        int d = matrix.dimension();
        int step = Math.max(1, TILE / d);
        float[] tile = new float[step * d];
        float[] poison = new float[tile.length];
        for (int from = 0; type.isFloating() && from < matrix.size(); ) {
            Interrupts.check();
            int rows = Math.min(step, matrix.size() - from);
            matrix.read(from, from + rows, tile);
            taint(poison, tile);
            from += rows;
        }
        return Arrays.equals(poison, new float[poison.length]) ? matrix : null;
    }

    /** Zero times a number is zero unless it is not finite. The compiler vectorises this, and not a test. */
    private static void taint(float[] poison, float[] tile) {
        for (int i = 0; i < poison.length; i++) {
            poison[i] += 0 * tile[i];
        }
    }

    /** Returns the matrix if all its numbers are finite, and finds out whether float32 holds them. */
    private static @Nullable Matrix surveyDoubles(Matrix matrix) {
        int d = matrix.dimension();
        int step = Math.max(1, TILE / d);
        double[] tile = new double[step * d];
        boolean single = true;
        for (int from = 0; from < matrix.size(); ) {
            Interrupts.check();
            int rows = Math.min(step, matrix.size() - from);
            matrix.read(from, from + rows, tile);
            single = single && areFloats(tile);
            if (!single && !areFinite(tile)) {
                return null;
            }
            from += rows;
        }
        return single ? matrix.asSinglePrecision() : matrix;
    }

    private static boolean areFloats(double[] values) {
        for (double value : values) {
            if (value - (float) value != 0) {
                return false;
            }
        }
        return true;
    }

    private static boolean areFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public double number(int column) {
        return row[column];
    }

    @Override
    public String text(int column) {
        double value = row[column];
        return type == Dtype.F32 && value != Math.rint(value) ? Float.toString((float) value) : Words.number(value);
    }
}
