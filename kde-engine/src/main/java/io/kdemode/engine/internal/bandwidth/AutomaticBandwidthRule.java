package io.kdemode.engine.internal.bandwidth;

import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.engine.internal.geometry.Geometry;
import java.util.Arrays;

/**
 * The bandwidth rule {@code auto}, which measures the scale of the peaks. Cross-validation on a sample of the distinct rows
 * gives a first σ, and {@link NeighbourFloor} raises it where the rows would have too few neighbours.
 *
 * <p>No step depends on the seed, the unit of length, the order of the rows, or whether a row is counted or repeated.
 */
final class AutomaticBandwidthRule {
    private AutomaticBandwidthRule() {}

    /** Returns σ for the model's kernel. The rows are not all equal. */
    static double choose(Dataset rows, DensityModel model, DensityModel input, Geometry geometry) {
        RowSample distinct = DistinctRowSampler.draw(rows, model);
        SampleDistances distances = SampleDistances.of(distinct);
        boolean isDiscrete = distinct.isFewCommonValues() || (distinct.hasCopies() && distances.fillsLattice());
        RowSample observations = isDiscrete
                ? distinct.spreadOverCells(VectorMath.rows(input.rows(distinct.indices())), geometry)
                : distinct.withCopiesAsOneObservation();
        double gaussian = NormalReference.forGradient(model, observations.effectiveSize());
        if (observations.size() > 1) {
            gaussian = CrossValidation.bandwidth(
                    observations,
                    isDiscrete ? SampleDistances.of(observations) : distances,
                    varyingDimension(model),
                    gaussian);
        }
        return NeighbourFloor.raise(
                gaussian * NormalReference.widthAgainstGaussian(model.kernel()),
                rows,
                model,
                isDiscrete ? distinct : observations,
                isDiscrete);
    }

    /** Counts every column that varies, however little: one far value in another column must not hide it. */
    private static int varyingDimension(DensityModel model) {
        long varying = Arrays.stream(model.columns().spreads())
                .filter(spread -> spread > 0)
                .count();
        return (int) Math.min(varying, model.surface().dimension());
    }
}
