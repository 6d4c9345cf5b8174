package io.kdemode.core.pass;

import io.kdemode.api.internal.RowBlock;
import io.kdemode.api.spi.Kernel;
import io.kdemode.core.simd.Ops;
import io.kdemode.core.simd.Simd;
import java.util.Objects;

/** Answers a query in float64 over the rows as they are. Every value that is reported comes from here. */
final class ExactPass implements SumPass {
    private static final long serialVersionUID = 1L;

    /** Below this t a point sits on a row, and a cusp there does not pull. */
    private static final double ON_ROW = 1e-20;

    /** A term this far below the largest, in its logarithm, changes no float64 sum of a realistic length. */
    private static final double LOST = 60;

    private final Query query;
    private final WideBatch batch;
    private final boolean inLogs;

    /** Makes the pass. Working {@code inLogs} is slower, but nothing underflows. */
    ExactPass(Query query, boolean inLogs) {
        this.query = query;
        this.batch = new WideBatch(query.points());
        this.inLogs = inLogs;
    }

    @Override
    public double[] origin(int b) {
        Frame source = query.source();
        return source == null ? query.points()[b] : source.origin();
    }

    @Override
    public Sums apply(RowBlock block) {
        return new Sweep(block).run();
    }

    /** The work on one block, with its scratch space. */
    private final class Sweep {
        private final RowBlock block;
        private final Kernel kernel = query.kernel();
        private final double onRow = Profile.hasCusp(kernel) ? ON_ROW : 0;
        private final Sums sums = new Sums(query);
        private final int length = query.momentLength();
        private final Ops ops;
        private final WideScan scan;
        private final double[] weights;
        private final double[] values;
        private final double[] pulled;

        Sweep(RowBlock block) {
            this.block = block;
            ops = Simd.ops(2 * query.work(block));
            int capacity = WideScan.capacity(Math.max(block.rows().dimension(), length), batch.size());
            scan = batch.scan(ops, block.rows(), capacity);
            weights = new double[capacity];
            values = new double[scan.t.length];
            pulled = query.source() == null ? scan.tile : new double[capacity * length];
        }

        Sums run() {
            while (scan.next()) {
                for (int row = 0; row < scan.count; row++) {
                    weights[row] = block.rows().weight(scan.from + row) / query.unit();
                }
                if (pulled != scan.tile) {
                    Objects.requireNonNull(block.source()).read(scan.from, scan.from + scan.count, pulled);
                }
                for (int b = 0; b < batch.size(); b++) {
                    meet(b);
                }
            }
            return sums;
        }

        private void meet(int b) {
            scan.to(b);
            // Dividing, unlike multiplying by a reciprocal, keeps a row at exactly one bandwidth inside a box.
            double square = query.bandwidth() * query.bandwidth();
            for (int row = 0; row < scan.count; row++) {
                scan.t[row] /= square;
            }
            int lowered = leftOut(b);
            if (lowered >= 0) {
                weights[lowered] = Math.max(0, block.rows().weight(scan.from + lowered) - 1) / query.unit();
            }
            if (inLogs) {
                addInLogs(b);
            } else {
                add(b);
            }
            if (lowered >= 0) {
                weights[lowered] = block.rows().weight(scan.from + lowered) / query.unit();
            }
        }

        /** Returns the row of the tile that a point leaves out, or −1. */
        private int leftOut(int b) {
            long[] rows = query.leftOut();
            if (rows != null
                    && rows[b] >= block.index(scan.from)
                    && rows[b] <= block.index(scan.from + scan.count - 1)) {
                for (int row = 0; row < scan.count; row++) {
                    if (block.index(scan.from + row) == rows[b]) {
                        return row;
                    }
                }
            }
            return -1;
        }

        private void add(int b) {
            double[] t = scan.t;
            boolean ownSlope = Profile.isOwnSlope(kernel);
            if (ownSlope) {
                ops.decay(t, scan.count, values);
            } else {
                for (int row = 0; row < scan.count; row++) {
                    values[row] = kernel.value(t[row]);
                }
            }
            double mass = 0;
            for (int row = 0; row < scan.count; row++) {
                mass += weights[row] * values[row];
            }
            sums.mass[b] += mass;
            for (int row = 0; length > 0 && row < scan.count; row++) {
                if (values[row] > 0 && t[row] >= onRow) {
                    pull(b, row, weights[row] * (ownSlope ? values[row] : -kernel.derivative(t[row])));
                }
            }
        }

        private void addInLogs(int b) {
            for (int row = 0; row < scan.count; row++) {
                if (weights[row] == 0) {
                    continue;
                }
                double t = scan.t[row];
                double logWeight = weights[row] == 1 ? 0 : Math.log(weights[row]);
                double log = logWeight + kernel.logValue(t);
                if (counts(log, sums.mass[b], sums.massShift[b])) {
                    double term = sums.liftMass(b, log);
                    sums.mass[b] += term;
                }
                if (length > 0 && t >= onRow) {
                    log = logWeight + kernel.logSlope(t);
                    if (counts(log, sums.pull[b], sums.pullShift[b])) {
                        pull(b, row, sums.liftPull(b, log));
                    }
                }
            }
        }

        private static boolean counts(double log, double sum, double shift) {
            return log > Double.NEGATIVE_INFINITY && (sum == 0 || log >= shift - LOST);
        }

        private void pull(int b, int row, double g) {
            if (g > 0) {
                sums.pull[b] += g;
                ops.addRow(pulled, row * length, origin(b), g, sums.moment[b]);
            }
        }
    }
}
