package io.kdemode.api;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;

/** The concatenation of several point sets. */
final class ConcatenatedRows implements PointSet {
    private final List<PointSet> parts;
    private final int[] starts;
    private final int dimension;
    private final boolean singlePrecision;

    ConcatenatedRows(List<? extends PointSet> sets) {
        parts = List.copyOf(sets.stream().filter(set -> set.size() > 0).toList());
        if (parts.isEmpty()) {
            throw new InputException("there are no rows");
        }
        dimension = parts.get(0).dimension();
        singlePrecision = parts.stream().allMatch(PointSet::isSinglePrecision);
        starts = new int[parts.size() + 1];
        for (int p = 0; p < parts.size(); p++) {
            PointSet part = parts.get(p);
            if (part.dimension() != dimension) {
                throw new InputException(
                        "row " + (starts[p] + 1) + " has " + part.dimension() + " columns, but row 1 has " + dimension);
            }
            if (part.size() > Integer.MAX_VALUE - starts[p]) {
                throw new InputException("a point set holds at most " + Integer.MAX_VALUE + " rows");
            }
            starts[p + 1] = starts[p] + part.size();
        }
    }

    private int partOf(int row) {
        int found = Arrays.binarySearch(starts, Objects.checkIndex(row, size()));
        return found >= 0 ? found : -found - 2;
    }

    @Override
    public int size() {
        return starts[parts.size()];
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public void read(int from, int to, double[] target) {
        read(from, to, target, double[]::new, PointSet::read);
    }

    @Override
    public void read(int from, int to, float[] target) {
        read(from, to, target, float[]::new, PointSet::read);
    }

    private interface RangeReader<A> {
        void read(PointSet part, int from, int to, A target);
    }

    private <A> void read(int from, int to, A target, IntFunction<A> newArray, RangeReader<A> reader) {
        Objects.checkFromToIndex(from, to, size());
        int start = from;
        while (start < to) {
            int p = partOf(start);
            int end = Math.min(to, starts[p + 1]);
            int length = (end - start) * dimension;
            // A part can only write to the start of an array, so every part but the first needs a buffer.
            A piece = start == from ? target : newArray.apply(length);
            reader.read(parts.get(p), start - starts[p], end - starts[p], piece);
            if (start > from) {
                System.arraycopy(piece, 0, target, (start - from) * dimension, length);
            }
            start = end;
        }
    }

    @Override
    public boolean isSinglePrecision() {
        return singlePrecision;
    }

    @Override
    public double weight(int row) {
        int p = partOf(row);
        return parts.get(p).weight(row - starts[p]);
    }

    @Override
    public Optional<String> label(int row) {
        int p = partOf(row);
        return parts.get(p).label(row - starts[p]);
    }

    @Override
    public PointSet slice(int from, int to) {
        if (from < to) {
            int p = partOf(from);
            if (to <= starts[p + 1]) {
                return parts.get(p).slice(from - starts[p], to - starts[p]);
            }
        }
        return PointSet.super.slice(from, to);
    }
}
