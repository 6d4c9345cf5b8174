package io.kdemode.core.pass;

import io.kdemode.api.Density;
import io.kdemode.api.PointSet;
import io.kdemode.api.RowSum;
import io.kdemode.core.data.Workers;
import io.kdemode.core.simd.Ops;
import io.kdemode.core.simd.Simd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoublePredicate;

/**
 * Upper bounds on kernel sums at every row, from one pass over all pairs. A strip of rows is turned into panels and
 * meets the rows from its own first onwards; each pair serves both of its rows.
 *
 * <p><b>Why the results are bounds.</b> Let a and b be two rows as float32 holds them in the frame, and u = 2⁻²⁴.
 * Placing them moves ‖a − b‖² by at most 4u(‖a‖² + ‖b‖²), and the float32 value of ‖a‖² + ‖b‖² − 2a·b errs by at most
 * about (2d + 4)u(‖a‖² + ‖b‖²) (Higham, "Accuracy and Stability of Numerical Algorithms", section 3.1). Shrinking both
 * norms by more than these together gives a lower bound on the squared distance. Where that error is not small beside
 * the distance, the pair is measured again in float64. Kernels never increase, so a lower t gives a higher term; the
 * rounding of the kernel and of the sums is covered by {@link #SHRINK}, {@link #INFLATE} and an absolute allowance for
 * terms that were flushed to zero.
 */
public final class PairSums {
    private static final int STRIP = 384;

    /** Pairs are measured again unless their squared distance is this many times its possible error. */
    private static final float MARGIN = 300;

    /** Squares below this, in the frame, may have lost digits to underflow. */
    private static final float TINY = 1e-25f;

    private static final double SHRINK = 1 - 1e-5;
    private static final double INFLATE = 1 + 1e-4;

    private final PointSet rows;
    private final Frame frame;
    private final float error;
    private final List<Term> terms = new ArrayList<>();

    /** One of the sums: t is {@code factor} times a squared distance in the frame, and weights count in {@code unit}. */
    private record Term(Profile profile, float factor, float[] weights, double unit, double allowance) {}

    private PairSums(PointSet rows, double[] mean, List<RowSum> sums) {
        this.rows = rows;
        double radius = 1 / ColumnsPass.LIMIT;
        double[] row = new double[rows.dimension()];
        for (int i = 0; i < rows.size(); i++) {
            rows.read(i, i + 1, row);
            radius = Math.max(radius, Vectors.distance(row, mean));
        }
        frame = Frame.around(mean, radius);
        error = (float) Math.min(1, Math.expm1((2.0 * rows.dimension() + 16) * 0x1p-24));
        for (RowSum sum : sums) {
            terms.add(term(sum));
        }
    }

    private Term term(RowSum sum) {
        double[] weights = sum.weights();
        if (weights.length != rows.size()) {
            throw new IllegalArgumentException(weights.length + " weights for " + rows.size() + " rows");
        }
        double unit = Vectors.powerOfTwo(Arrays.stream(weights).max().orElseThrow());
        float[] narrow = new float[weights.length + Ops.PANEL];
        double allowance = 0;
        for (int i = 0; i < weights.length; i++) {
            narrow[i] = (float) (weights[i] / unit);
            allowance += weights[i] == 0 ? 0 : narrow[i] * (double) Profile.FLUSHED + Float.MIN_NORMAL;
        }
        double factor = Math.min(1e30, SHRINK * Math.pow(frame.scale() * sum.bandwidth(), -2));
        return new Term(Profile.forProofs(sum.kernel()), factor < TINY ? 0 : (float) factor, narrow, unit, allowance);
    }

    /** Does what {@link Density#boundRowSums} describes. */
    public static Optional<double[][]> bound(
            PointSet rows, double[] mean, List<RowSum> sums, int threads, DoublePredicate keepGoing) {
        return new PairSums(rows, mean, sums).run(threads, keepGoing);
    }

    private Optional<double[][]> run(int threads, DoublePredicate keepGoing) {
        int n = rows.size();
        Simd.expect((long) Math.min(1e18, 0.5 * n * n * (rows.dimension() + 16.0 * terms.size())));
        AtomicBoolean abandoned = new AtomicBoolean();
        double[][] totals = Workers.fold(
                (n - 1) / STRIP + 1,
                threads,
                strip -> {
                    double left = 1 - (double) strip * STRIP / n;
                    synchronized (abandoned) {
                        if (abandoned.get() || !keepGoing.test(1 - left * left)) {
                            abandoned.set(true);
                            return new double[terms.size()][0];
                        }
                    }
                    return new Strip(strip * STRIP).run();
                },
                PairSums::addAtEnd);
        if (abandoned.get()) {
            return Optional.empty();
        }
        for (int s = 0; s < totals.length; s++) {
            Term term = terms.get(s);
            for (int i = 0; i < n; i++) {
                double bound = totals[s][i] * INFLATE + term.allowance();
                totals[s][i] = bound == 0 ? 0 : Math.nextUp(bound * term.unit());
            }
        }
        return Optional.of(totals);
    }

    /** Adds the sums of a later strip, which cover only the last rows. */
    private static double[][] addAtEnd(double[][] all, double[][] tail) {
        for (int s = 0; s < all.length; s++) {
            int start = all[s].length - tail[s].length;
            for (int i = 0; start >= 0 && i < tail[s].length; i++) {
                all[s][start + i] += tail[s][i];
            }
        }
        return all;
    }

    /** The pairs of one strip, with their scratch space. */
    private final class Strip {
        private final int first;
        private final double[][] own;
        private final Panels panels;
        private final float[] widest;
        private final Ops ops;
        private final Tile tile;
        private final double[][] sums;
        private final int capacity = Tile.capacity(rows.dimension());
        private final float[] squares = new float[capacity * Ops.PANEL];
        private final float[] t = new float[squares.length];
        private final float[] values = new float[squares.length];
        private final float[] slopes = new float[squares.length];
        private final float[][] acrossLanes = new float[terms.size()][squares.length];
        private final float[] rowWeights = new float[capacity];
        private final float[] lanes = new float[Ops.PANEL];
        private final float[] rowNorms = new float[capacity];
        private final float[][] laneNorms;
        private final double[] other = new double[rows.dimension()];
        private int otherRow = -1;

        Strip(int first) {
            this.first = first;
            int left = rows.size() - first;
            own = Vectors.of(rows.slice(first, first + Math.min(STRIP, left)));
            panels = Panels.of(frame, own);
            widest = new float[panels.count()];
            laneNorms = new float[panels.count()][Ops.PANEL];
            for (int p = 0; p < widest.length; p++) {
                widest[p] = shrink(panels.norms[p], Ops.PANEL, laneNorms[p]);
                // Spare lanes are put far away, so that they never look like close pairs.
                Arrays.fill(laneNorms[p], panels.used(p), Ops.PANEL, 1e4f);
            }
            ops = Simd.ops((long) left * own.length * (rows.dimension() + 16));
            tile = new Tile(ops, frame, capacity);
            sums = new double[terms.size()][left];
        }

        /** Writes norms lowered by their possible error, and returns the greatest as it was. */
        private float shrink(float[] norms, int count, float[] out) {
            float greatest = 0;
            for (int i = 0; i < count; i++) {
                out[i] = norms[i] * (1 - error);
                greatest = Math.max(greatest, norms[i]);
            }
            return greatest;
        }

        double[][] run() {
            for (int from = first; from < rows.size(); from += tile.count) {
                tile.load(rows, from, from + Math.min(capacity, rows.size() - from));
                float widestRow = shrink(tile.norms, tile.count, rowNorms);
                boolean beyond = from >= first + own.length;
                for (int p = 0; p < panels.count(); p++) {
                    ops.dots(tile.data, tile.count, tile.d, panels.data[p], panels.used(p), squares);
                    ops.expand(squares, tile.count, rowNorms, laneNorms[p], 1);
                    if (ops.least(squares, tile.count) < doubtBelow(widestRow + widest[p])) {
                        measureClosePairs(from, p);
                    }
                    for (int s = 0; s < sums.length; s++) {
                        add(s, from, p, beyond);
                    }
                }
                for (int s = 0; beyond && s < sums.length; s++) {
                    foldLanes(acrossLanes[s], sums[s], from - first);
                }
            }
            return sums;
        }

        private float doubtBelow(float norms) {
            return MARGIN * error * norms + TINY;
        }

        private void measureClosePairs(int from, int p) {
            int used = panels.used(p);
            for (int row = 0; row < tile.count; row++) {
                for (int lane = 0; lane < used; lane++) {
                    if (squares[row * Ops.PANEL + lane] < doubtBelow(tile.norms[row] + panels.norms[p][lane])) {
                        squares[row * Ops.PANEL + lane] = measure(from + row, own[p * Ops.PANEL + lane]);
                    }
                }
            }
        }

        private float measure(int row, double[] point) {
            if (row != otherRow) {
                rows.read(row, row + 1, other);
                otherRow = row;
            }
            double square = Vectors.squaredDistance(other, point) * frame.scale() * frame.scale();
            return square < Float.MIN_NORMAL ? 0 : (float) square;
        }

        private void add(int s, int from, int p, boolean beyond) {
            Term term = terms.get(s);
            int count = tile.count * Ops.PANEL;
            float factor = term.factor();
            for (int i = 0; i < count; i++) {
                // Rounding to a denormal could go upwards, so such products are taken down to zero.
                t[i] = Math.max(0, squares[i] * factor - TINY);
            }
            term.profile().apply(ops, t, count, values, slopes);
            if (beyond) {
                System.arraycopy(term.weights(), first + p * Ops.PANEL, lanes, 0, Ops.PANEL);
                ops.weighLanes(values, tile.count, lanes, acrossLanes[s]);
            }
            System.arraycopy(term.weights(), from, rowWeights, 0, tile.count);
            ops.weigh(values, tile.count, rowWeights, lanes);
            for (int lane = 0; lane < panels.used(p); lane++) {
                sums[s][p * Ops.PANEL + lane] += lanes[lane];
            }
        }

        private void foldLanes(float[] across, double[] target, int start) {
            for (int row = 0; row < tile.count; row++) {
                double sum = 0;
                for (int lane = 0; lane < Ops.PANEL; lane++) {
                    sum += across[row * Ops.PANEL + lane];
                }
                target[start + row] += sum;
            }
            Arrays.fill(across, 0);
        }
    }
}
