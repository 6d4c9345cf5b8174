package io.kdemode.api.internal;

import io.kdemode.api.Step;

/**
 * A mean-shift step that stays on a surface. Under a convex kernel it still ascends: the lower bound that mean-shift
 * maximises falls with the distance from the weighted mean, so on the surface it is greatest at the nearest point.
 *
 * @param point the point of the surface that the step starts from
 * @param unconstrained the step from there in the surrounding space
 */
public record SurfaceStep(Surface surface, double[] point, Step unconstrained) implements Step {
    @Override
    public double value() {
        return unconstrained.value();
    }

    @Override
    public double logValue() {
        return unconstrained.logValue();
    }

    @Override
    public double[] mean() {
        return surface.project(unconstrained.mean());
    }

    /** Returns the factor that brings 2 · pull · (mean − x) / σ² nearest to the gradient. On one sphere it is exact. */
    @Override
    public double pull() {
        double[] shift = surface.tangent(point, VectorMath.plus(mean(), -1, point));
        double ratio = VectorMath.length(tangentShift()) / VectorMath.length(shift);
        return unconstrained.pull() * (ratio > 0 && Double.isFinite(ratio) ? ratio : 1);
    }

    /** Returns the gradient of log K along the surface, times σ² / 2. */
    public double[] halfGradient() {
        return VectorMath.times(unconstrained.pull(), tangentShift());
    }

    private double[] tangentShift() {
        return surface.tangent(point, VectorMath.plus(unconstrained.mean(), -1, point));
    }
}
