package io.kdemode.engine.internal.bandwidth;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.Pass;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.solvers.support.IndexSort;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Samples the distinct rows in one pass, by a hash of their content, so that their order does not matter. Counts play no
 * part in the choice, so that they give what repeated rows give. Under importance weights it is priority sampling
 * (Duffield, Lund and Thorup, 2007), which prefers the heavy rows.
 *
 * @param origin subtracted from each row, so that a large offset does not hide the rows' differences
 * @param direction the random direction on which a row is projected to get its key
 * @param keyMask the bits of a key that tell rows apart
 * @param observationWeight the unit of the weights in the sample
 */
record DistinctRowSampler(
        double[] origin, double[] direction, long keyMask, boolean areCounts, double observationWeight)
        implements Pass<DistinctRowSampler.Reservoir> {
    /** The most distinct rows in a sample. */
    static final int SIZE = 2000;

    /** The hash ignores this many low bits of a key, so that a change of unit, which rounds, picks the same rows. */
    private static final int IGNORED_BITS = 14;

    /** About how many numbers are read at once. */
    private static final int TILE = 4096;

    /** Draws the sample. The rows are not all equal. */
    static RowSample draw(Dataset rows, DensityModel model) {
        ColumnStatistics columns = model.columns();
        double[] origin = new double[rows.dimension()];
        double[] direction = new double[origin.length];
        double range = Double.MIN_NORMAL;
        for (int k = 0; k < origin.length; k++) {
            origin[k] = Math.max(columns.min()[k], Math.min(0, columns.max()[k]));
            range = Math.max(range, columns.max()[k] - columns.min()[k]);
        }
        SplittableRandom random = new SplittableRandom(0);
        for (int k = 0; k < origin.length; k++) {
            direction[k] = columns.min()[k] == columns.max()[k] ? 0 : (2 * random.nextDouble() - 1) / range;
        }
        // Copies that were mapped to a surface may differ by rounding.
        long keyMask = model.surface().isFlat() ? -1L : -1L << IGNORED_BITS;
        Reservoir reservoir = rows.run(new DistinctRowSampler(
                origin, direction, keyMask, columns.wholeWeights(), columns.observationWeight()));
        List<Entry> entries = reservoir.trim();

        long[] indices = new long[entries.size()];
        for (int i = 0; i < indices.length; i++) {
            indices[i] = entries.get(i).index;
        }
        double[][] points = VectorMath.rows(model.rows(indices));
        int[] order = shuffledByContent(points);
        double[][] ordered = new double[order.length][];
        double[] weights = new double[order.length];
        double[] copies = new double[order.length];
        double[] chances = new double[order.length];
        for (int i = 0; i < order.length; i++) {
            Entry entry = entries.get(order[i]);
            ordered[i] = points[order[i]];
            indices[i] = entry.index;
            chances[i] = Math.min(1, reservoir.threshold * entry.size);
            weights[i] = entry.weight / chances[i];
            copies[i] = Math.max(1, entry.weight / Math.max(Double.MIN_NORMAL, entry.squares) * entry.weight);
        }
        return new RowSample(ordered, indices, weights, copies, chances);
    }

    /** Returns a random order that neither a shift nor a change of unit alters. */
    private static int[] shuffledByContent(double[][] points) {
        int[] order = IntStream.range(0, points.length).toArray();
        IndexSort.sort(order, 0, order.length, (a, b) -> compare(points[a], points[b]));
        SplittableRandom random = new SplittableRandom(0);
        for (int i = order.length - 1; i > 0; i--) {
            int other = random.nextInt(i + 1);
            int moved = order[other];
            order[other] = order[i];
            order[i] = moved;
        }
        return order;
    }

    /** Unlike {@link Arrays#compare}, this takes −0 and +0 for equal. */
    private static int compare(double[] a, double[] b) {
        for (int k = 0; k < a.length; k++) {
            if (a[k] != b[k]) {
                return a[k] < b[k] ? -1 : 1;
            }
        }
        return 0;
    }

    @Override
    public Reservoir apply(RowBlock block) {
        Reservoir reservoir = new Reservoir();
        PointSet rows = block.rows();
        int d = origin.length;
        int capacity = Math.max(1, TILE / d);
        double[] tile = new double[capacity * d];
        for (int from = 0; from < rows.size(); from += capacity) {
            int to = Math.min(rows.size(), from + capacity);
            rows.read(from, to, tile);
            for (int i = from; i < to; i++) {
                double weight = rows.weight(i) / observationWeight;
                long key = key(tile, (i - from) * d);
                double size = areCounts ? 1 : weight;
                double priority = uniform(key) / size;
                if (weight > 0 && priority < reservoir.threshold) {
                    reservoir.add(new Entry(key, block.index(i), priority, size, weight, weight * size));
                }
            }
        }
        reservoir.trim();
        return reservoir;
    }

    /** Returns the bits of a row's projection. Equal rows have equal keys, and others almost never do. */
    private long key(double[] tile, int offset) {
        // Four sums, since a single one would wait on every addition.
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int k = 0;
        for (; k + 3 < origin.length; k += 4) {
            s0 += (tile[offset + k] - origin[k]) * direction[k];
            s1 += (tile[offset + k + 1] - origin[k + 1]) * direction[k + 1];
            s2 += (tile[offset + k + 2] - origin[k + 2]) * direction[k + 2];
            s3 += (tile[offset + k + 3] - origin[k + 3]) * direction[k + 3];
        }
        for (; k < origin.length; k++) {
            s0 += (tile[offset + k] - origin[k]) * direction[k];
        }
        return Double.doubleToRawLongBits(s0 + s1 + s2 + s3) & keyMask;
    }

    private static double uniform(long key) {
        return new SplittableRandom(key >>> IGNORED_BITS).nextDouble();
    }

    @Override
    public Reservoir merge(Reservoir earlier, Reservoir later) {
        earlier.threshold = Math.min(earlier.threshold, later.threshold);
        for (Entry entry : later.entries.values()) {
            if (entry.priority < earlier.threshold) {
                earlier.add(entry);
            }
        }
        return earlier;
    }

    /**
     * A row with its copies.
     *
     * @param size what its chance of being drawn is proportional to
     * @param squares the sum of the squared weights of its observations
     */
    private record Entry(long key, long index, double priority, double size, double weight, double squares)
            implements Serializable, Comparable<Entry> {
        Entry plus(Entry copy) {
            return new Entry(
                    key,
                    Math.min(index, copy.index),
                    Math.min(priority, copy.priority),
                    Math.max(size, copy.size),
                    weight + copy.weight,
                    squares + copy.squares);
        }

        @Override
        public int compareTo(Entry other) {
            return priority == other.priority ? Long.compare(key, other.key) : Double.compare(priority, other.priority);
        }
    }

    /** The rows whose priority is below a threshold, which falls as needed to keep their number in bounds. */
    static final class Reservoir implements Serializable {
        private static final long serialVersionUID = 1L;

        private final HashMap<Long, Entry> entries = new HashMap<>();
        private double threshold = Double.POSITIVE_INFINITY;

        private void add(Entry entry) {
            Entry known = entries.put(entry.key, entry);
            if (known != null) {
                entries.put(entry.key, known.plus(entry));
            } else if (entries.size() >= 2 * SIZE) {
                trim();
            }
        }

        /** Drops the rows beyond the size of a sample, and returns the rest. */
        private List<Entry> trim() {
            List<Entry> sorted = new ArrayList<>(entries.values());
            Collections.sort(sorted);
            if (sorted.size() > SIZE) {
                threshold = Math.min(threshold, sorted.get(SIZE).priority);
            }
            // One row always stays, even if so many share its priority that it equals the threshold.
            while (sorted.size() > 1 && sorted.get(sorted.size() - 1).priority >= threshold) {
                entries.remove(sorted.remove(sorted.size() - 1).key);
            }
            return sorted;
        }
    }
}
