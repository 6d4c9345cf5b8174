package io.kdemode.engine.internal.index;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Interrupts;
import io.kdemode.api.internal.VectorMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Orders rows so that near ones come together, by splitting them again and again between two means of a sample. */
public final class RowTree {
    /** Leaves grow with the number of rows, so that there are never many more than this to scan. */
    private static final int LEAVES = 4096;

    private static final int LEAF_ROWS = 32;
    private static final int SPLIT_SAMPLE = 48;
    private static final int MEANS_STEPS = 3;

    /**
     * Some consecutive positions in the tree's order.
     *
     * @param to the position after the last
     */
    public record Range(int from, int to) {
        /** Returns the number of positions. */
        public int size() {
            return to - from;
        }
    }

    private record Node(Range range, List<Node> children) {}

    private final PointSet rows;
    private final int[] order;
    private final int leafRows;
    private final List<Range> leaves = new ArrayList<>();
    private final SplittableRandom random = new SplittableRandom(0);
    private final Node root;

    /** Builds the tree. It depends on the rows and their order alone. */
    public RowTree(PointSet rows) {
        this.rows = rows;
        order = IntStream.range(0, rows.size()).toArray();
        leafRows = Math.max(LEAF_ROWS, rows.size() / LEAVES);
        root = grow(0, order.length);
    }

    /** Returns the row at a position. */
    public int row(int position) {
        return order[position];
    }

    List<Range> leaves() {
        return leaves;
    }

    /**
     * Cuts some positions into groups of near rows.
     *
     * @param positions in ascending order
     * @return ranges of indices into {@code positions}, none empty and none longer than {@code most}
     */
    public List<Range> groups(int[] positions, int most) {
        List<Range> groups = new ArrayList<>();
        collect(root, positions, 0, positions.length, most, groups);
        return groups;
    }

    private static void collect(Node node, int[] positions, int from, int to, int most, List<Range> groups) {
        if (to - from <= most || node.children.isEmpty()) {
            for (int start = from; start < to; start += most) {
                groups.add(new Range(start, Math.min(to, start + most)));
            }
            return;
        }
        int found = Arrays.binarySearch(positions, from, to, node.children.get(0).range.to);
        int middle = found < 0 ? -found - 1 : found;
        collect(node.children.get(0), positions, from, middle, most, groups);
        collect(node.children.get(1), positions, middle, to, most, groups);
    }

    private Node grow(int from, int to) {
        Range range = new Range(from, to);
        if (range.size() <= leafRows) {
            leaves.add(range);
            return new Node(range, List.of());
        }
        Interrupts.check();
        int middle = split(from, to);
        return new Node(range, List.of(grow(from, middle), grow(middle, to)));
    }

    /** Reorders a range, and returns the position at which its second part starts. */
    private int split(int from, int to) {
        double[][] sample = random.ints(SPLIT_SAMPLE, from, to)
                .mapToObj(position -> rows.row(order[position]))
                .toArray(double[][]::new);
        Bisector cut = new Bisector(sample[0], sample[1]);
        for (int step = 0; step < MEANS_STEPS; step++) {
            cut = cut.ofMeans(sample);
        }
        // Each side gets about a quarter of the rows or more, which bounds the depth.
        double[] sides = Arrays.stream(sample).mapToDouble(cut::side).sorted().toArray();
        double threshold = Math.max(sides[SPLIT_SAMPLE / 4], Math.min(0, sides[SPLIT_SAMPLE * 3 / 4]));
        double[] row = new double[rows.dimension()];
        int middle = from;
        for (int position = from; position < to; position++) {
            int index = order[position];
            rows.read(index, index + 1, row);
            double side = cut.side(row);
            if (side == threshold ? random.nextBoolean() : side < threshold) {
                order[position] = order[middle];
                order[middle++] = index;
            }
        }
        return middle > from && middle < to ? middle : (from + to) >>> 1;
    }

    /** The plane halfway between two points. */
    private static final class Bisector {
        private final double[] middle;
        private final double[] normal;

        Bisector(double[] first, double[] second) {
            middle = VectorMath.mean(new double[][] {first, second});
            normal = VectorMath.plus(second, -1, first);
        }

        double side(double[] point) {
            double sum = 0;
            for (int k = 0; k < point.length; k++) {
                sum += (point[k] - middle[k]) * normal[k];
            }
            return sum;
        }

        /** Takes one step of Lloyd's algorithm for two means. */
        Bisector ofMeans(double[][] points) {
            List<double[]> first = new ArrayList<>();
            List<double[]> second = new ArrayList<>();
            for (double[] point : points) {
                (side(point) < 0 ? first : second).add(point);
            }
            return first.isEmpty() || second.isEmpty()
                    ? new Bisector(points[0], VectorMath.mean(points))
                    : new Bisector(
                            VectorMath.mean(first.toArray(double[][]::new)),
                            VectorMath.mean(second.toArray(double[][]::new)));
        }
    }
}
