package io.kdemode.engine.internal.bandwidth;

import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.engine.internal.geometry.Geometry;
import java.util.Arrays;

/** The ways to choose σ. Each has the name of a constant of the exported {@code BandwidthRule}, which describes it. */
public enum BandwidthSelector {
    AUTO,
    REFERENCE,
    SCOTT,
    SILVERMAN;

    /**
     * Returns a positive and finite σ for the model's kernel.
     *
     * @param rows the rows once the geometry has mapped them
     * @param model the density of those rows, at any bandwidth
     * @param input the density of the rows as they were given
     */
    public double choose(Dataset rows, DensityModel model, DensityModel input, Geometry geometry) {
        ColumnStatistics columns = model.columns();
        if (VectorMath.length(columns.spreads()) <= model.surface().resolution()) {
            double magnitude = Arrays.stream(columns.min()).map(Math::abs).max().orElseThrow();
            return magnitude > 0 ? magnitude : 1;
        }
        double width = NormalReference.widthAgainstGaussian(model.kernel());
        double sigma = switch (this) {
            case AUTO -> AutomaticBandwidthRule.choose(rows, model, input, geometry);
            case REFERENCE -> ReferenceBandwidthRule.choose(rows, model);
            case SCOTT -> width * NormalReference.scott(model);
            case SILVERMAN -> width * NormalReference.silverman(model);
        };
        return Math.max(Double.MIN_NORMAL, Math.min(Double.MAX_VALUE, sigma));
    }
}
