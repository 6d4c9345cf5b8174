package io.kdemode.io.internal.table;

import io.kdemode.api.PointSet;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Rows with weights and labels that are looked up when asked for. */
record LabelledRows(
        PointSet rows, @Nullable PointSet weights, @Nullable IntFunction<String> labels) implements PointSet {
    @Override
    public double weight(int row) {
        return weights == null ? 1 : weights.row(row)[0];
    }

    @Override
    public Optional<String> label(int row) {
        Objects.checkIndex(row, size());
        return Optional.ofNullable(labels).map(texts -> texts.apply(row)).filter(text -> !text.isEmpty());
    }

    @Override
    public boolean isSinglePrecision() {
        return rows.isSinglePrecision();
    }

    @Override
    public int dimension() {
        return rows.dimension();
    }

    @Override
    public int size() {
        return rows.size();
    }

    @Override
    public void read(int from, int to, float[] target) {
        rows.read(from, to, target);
    }

    @Override
    public void read(int from, int to, double[] target) {
        rows.read(from, to, target);
    }
}
