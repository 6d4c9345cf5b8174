package io.kdemode.core.sums;

import io.kdemode.api.internal.KernelTraits;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.api.spi.Kernel;
import io.kdemode.core.kernel.BulkKernel;
import io.kdemode.core.simd.TileOps;
import io.kdemode.core.simd.TileOpsProvider;
import io.kdemode.core.tile.Float32Coordinates;
import io.kdemode.core.tile.Float64Batch;
import io.kdemode.core.tile.Float64DistanceScan;
import java.util.Objects;

/** Computes kernel sums in float64, from the unrounded rows. Every reported value comes from this pass. */
public final class Float64SumPass implements KernelSumPass {
    private static final long serialVersionUID = 1L;

    /** A term whose logarithm is this far below the largest is skipped: it cannot change a float64 sum. */
    private static final double NEGLIGIBLE_LOG = 60;

    private final KernelSumQuery query;
    private final Float64Batch batch;
    private final boolean inLogs;

    /** Makes the pass. Working {@code inLogs} is slower, but nothing underflows. */
    public Float64SumPass(KernelSumQuery query, boolean inLogs) {
        this.query = query;
        this.batch = new Float64Batch(query.points());
        this.inLogs = inLogs;
    }

    @Override
    public double[] mean(PartialSums sums, int b) {
        double[] origin = origin(b);
        double[] mean = sums.moment[b];
        for (int k = 0; k < mean.length; k++) {
            mean[k] = origin[k] + mean[k] / sums.gradientWeight[b];
        }
        return mean;
    }

    private double[] origin(int b) {
        Float32Coordinates source = query.source();
        return source == null ? query.points()[b] : source.origin();
    }

    @Override
    public PartialSums apply(RowBlock block) {
        return new BlockWorker(block).run();
    }

    /** The work on one block, with its scratch space. */
    private final class BlockWorker {
        private final RowBlock block;
        private final Kernel kernel = query.kernel();
        private final double onRow = KernelTraits.hasCusp(kernel) ? KernelTraits.ON_ROW_FLOAT64 : 0;
        private final boolean ownSlope = BulkKernel.of(kernel).isOwnSlope();
        private final PartialSums sums = new PartialSums(query.points().length, query.momentLength());
        private final int length = query.momentLength();
        private final TileOps ops;
        private final Float64DistanceScan scan;
        private final double[] weights;
        private final double[] values;
        private final double[] sourceRows;

        BlockWorker(RowBlock block) {
            this.block = block;
            ops = TileOpsProvider.ops(2 * query.work(block));
            int capacity = Float64DistanceScan.capacity(Math.max(block.rows().dimension(), length), batch.size());
            scan = batch.scan(ops, block.rows(), capacity);
            weights = new double[Math.min(capacity, block.rows().size())];
            values = new double[scan.t.length];
            sourceRows = new double[query.source() == null ? 0 : capacity * length];
        }

        PartialSums run() {
            while (scan.next()) {
                for (int row = 0; row < scan.count; row++) {
                    weights[row] = block.rows().weight(scan.from + row) / query.unit();
                }
                if (query.source() != null) {
                    Objects.requireNonNull(block.source()).read(scan.from, scan.from + scan.count, sourceRows);
                }
                for (int b = 0; b < batch.size(); b++) {
                    accumulate(b);
                }
            }
            return sums;
        }

        private void accumulate(int b) {
            scan.measure(b);
            // Divide instead of multiplying by the reciprocal, so that a row at exactly one bandwidth gets t = 1.
            double square = query.bandwidth() * query.bandwidth();
            for (int row = 0; row < scan.count; row++) {
                scan.t[row] /= square;
            }
            if (inLogs) {
                addInLogs(b);
            } else {
                add(b);
            }
        }

        private void add(int b) {
            double[] t = scan.t;

            if (ownSlope) {
                ops.expNegated(t, scan.count, values);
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
                    addToMoment(b, row, weights[row] * (ownSlope ? values[row] : -kernel.derivative(t[row])));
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
                if (matters(log, sums.mass[b], sums.massShift[b])) {
                    double term = sums.rescaleMass(b, log);
                    sums.mass[b] += term;
                }
                if (length > 0 && t >= onRow) {
                    log = logWeight + kernel.logSlope(t);
                    if (matters(log, sums.gradientWeight[b], sums.gradientShift[b])) {
                        addToMoment(b, row, sums.rescaleGradient(b, log));
                    }
                }
            }
        }

        private static boolean matters(double log, double sum, double shift) {
            return log > Double.NEGATIVE_INFINITY && (sum == 0 || log >= shift - NEGLIGIBLE_LOG);
        }

        private void addToMoment(int b, int row, double g) {
            if (g > 0) {
                sums.gradientWeight[b] += g;
                ops.addRow(
                        query.source() == null ? scan.tile() : sourceRows, row * length, origin(b), g, sums.moment[b]);
            }
        }
    }
}
