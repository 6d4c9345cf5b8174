package io.kdemode.api;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Several sets, end to end. */
final class ConcatenatedRows implements PointSet {
    private final List<PointSet> parts;
    private final int[] starts;
    private final int dimension;
    private final boolean singlePrecision;

    ConcatenatedRows(List<? extends PointSet> sets) {
        parts = sets.stream()
                .filter(set -> set.size() > 0)
                .<PointSet>map(set -> set)
                .toList();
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
        Objects.checkFromToIndex(from, to, size());
        // A part writes to the start of an array, so all but the first go through a copy.
        int end = to;
        while (end > from) {
            int p = partOf(end - 1);
            int start = Math.max(from, starts[p]);
            if (start == from) {
                parts.get(p).read(start - starts[p], end - starts[p], target);
            } else {
                double[] piece = new double[(end - start) * dimension];
                parts.get(p).read(start - starts[p], end - starts[p], piece);
                System.arraycopy(piece, 0, target, (start - from) * dimension, piece.length);
            }
            end = start;
        }
    }

    @Override
    public void read(int from, int to, float[] target) {
        Objects.checkFromToIndex(from, to, size());
        int end = to;
        while (end > from) {
            int p = partOf(end - 1);
            int start = Math.max(from, starts[p]);
            if (start == from) {
                parts.get(p).read(start - starts[p], end - starts[p], target);
            } else {
                float[] piece = new float[(end - start) * dimension];
                parts.get(p).read(start - starts[p], end - starts[p], piece);
                System.arraycopy(piece, 0, target, (start - from) * dimension, piece.length);
            }
            end = start;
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
