package io.kdemode.engine.internal.score;

import io.kdemode.api.Density;
import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.Progress;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.engine.internal.fit.FittedDensity;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.LongStream;

/**
 * The density at many points, evaluated a batch to a pass.
 *
 * @param logDensities empty when the kernel has no integral
 */
public record PointScores(double[] values, double[] logDensities) {
    private static final int MOST_POINTS = 1024;

    /** Keeps a batch of long points within 32 MB. */
    private static final int MOST_NUMBERS = 1 << 22;

    /** Returns how many points to hand to one pass. */
    public static int batch(Density density) {
        return Math.max(16, Math.min(MOST_POINTS, MOST_NUMBERS / density.dimension()));
    }

    /** Evaluates the density at points given in the input's own units. */
    public static PointScores at(PointSet points, FittedDensity estimate, Progress progress) {
        DensityModel model = estimate.density();
        estimate.requireDimension(points.dimension());
        double[] logValues = inBatches(points, model, progress, (batch, first) -> {
            for (int i = 0; i < batch.length; i++) {
                requireFinite(batch[i], first + i);
                Optional<String> fault = estimate.geometry().fault(batch[i]);
                if (fault.isPresent()) {
                    throw new InputException("row " + (first + i + 1) + " of the points to score " + fault.get());
                }
                batch[i] = estimate.geometry().scaled(batch[i]);
            }
            return model.logValues(batch);
        });
        return scores(logValues, estimate, point -> model.totalWeight());
    }

    /** Evaluates, at each row, the density of the other rows. */
    public static PointScores leaveOneOut(FittedDensity estimate, Progress progress) {
        DensityModel model = estimate.density();
        PointSet rows = model.points()
                .orElseThrow(() -> new InputException("leave-one-out scores need the rows on one machine"));
        if (model.columns().rows() == 1 && model.totalWeight() <= 1) {
            throw new InputException("leave-one-out scores need at least two rows");
        }
        double[] logValues = inBatches(
                rows,
                model,
                progress,
                (batch, first) -> model.logValues(
                        batch,
                        LongStream.range(first, (long) first + batch.length).toArray()));
        return scores(logValues, estimate, row -> model.totalWeight() - Math.min(1, rows.weight(row)));
    }

    private static double[] inBatches(PointSet points, DensityModel model, Progress progress, Evaluation evaluation) {
        double[] logValues = new double[points.size()];
        int from = 0;
        while (from < points.size()) {
            progress.update("score", from, points.size());
            int count = Math.min(batch(model), points.size() - from);
            double[] part = evaluation.logValues(VectorMath.rows(points.slice(from, from + count)), from);
            System.arraycopy(part, 0, logValues, from, count);
            from += count;
        }
        progress.update("score", from, points.size());
        return logValues;
    }

    private static void requireFinite(double[] point, int index) {
        for (int k = 0; k < point.length; k++) {
            if (!Double.isFinite(point[k])) {
                throw new InputException("row " + (index + 1) + ", column " + (k + 1) + " of the points to score is "
                        + point[k] + "; coordinates must be finite");
            }
        }
    }

    private static PointScores scores(double[] logValues, FittedDensity estimate, IntToDoubleFunction weightInUse) {
        DensityModel model = estimate.density();
        OptionalDouble normaliser = estimate.logNormaliser();
        double[] values = new double[logValues.length];
        double[] logDensities = new double[normaliser.isPresent() ? values.length : 0];
        for (int i = 0; i < values.length; i++) {
            values[i] = value(logValues[i]);
            if (normaliser.isPresent()) {
                double share = weightInUse.applyAsDouble(i) / model.totalWeight();
                logDensities[i] = logValues[i] - normaliser.getAsDouble() - Math.log(share);
            }
        }
        return new PointScores(values, logDensities);
    }

    /** Returns K from log K. A count of rows should not come back from its logarithm as 2.9999999999999996. */
    public static double value(double logValue) {
        double value = Math.exp(logValue);
        return Math.abs(value - Math.rint(value)) < 1e-14 * value ? Math.rint(value) : value;
    }

    private interface Evaluation {
        double[] logValues(double[][] batch, int first);
    }
}
