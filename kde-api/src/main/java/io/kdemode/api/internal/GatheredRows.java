package io.kdemode.api.internal;

import io.kdemode.api.PointSet;
import io.kdemode.api.storage.Float32Storage;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A view of some rows of a set, in a given order. */
public record GatheredRows(PointSet source, long[] indices) implements PointSet, Float32Storage {
    @Override
    public int size() {
        return indices.length;
    }

    @Override
    public int dimension() {
        return source.dimension();
    }

    @Override
    public void read(int from, int to, double[] target) {
        // Each row lands at the start of the array, so the first is read last.
        for (int row = to - 1; row >= from; row--) {
            source.read(at(row), at(row) + 1, target);
            System.arraycopy(target, 0, target, (row - from) * dimension(), dimension());
        }
    }

    @Override
    public void read(int from, int to, float[] target) {
        for (int row = to - 1; row >= from; row--) {
            Location stored = locate(row, row + 1);
            if (stored == null) {
                source.read(at(row), at(row) + 1, target);
                stored = new Location(target, 0);
            }
            System.arraycopy(stored.array(), stored.offset(), target, (row - from) * dimension(), dimension());
        }
    }

    @Override
    public boolean isSinglePrecision() {
        return source.isSinglePrecision();
    }

    @Override
    public double weight(int row) {
        return source.weight(at(row));
    }

    @Override
    public Optional<String> label(int row) {
        return source.label(at(row));
    }

    @Override
    public @Nullable Location locate(int from, int to) {
        return to - from == 1 ? Float32Storage.locate(source, at(from), at(from) + 1) : null;
    }

    private int at(int row) {
        return (int) indices[row];
    }
}
