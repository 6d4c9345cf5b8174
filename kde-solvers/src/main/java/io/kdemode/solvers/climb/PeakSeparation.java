package io.kdemode.solvers.climb;

import io.kdemode.api.Density;
import io.kdemode.api.internal.KernelTraits;
import io.kdemode.api.internal.VectorMath;

/** The distances below which two points are taken for one peak. */
public final class PeakSeparation {
    /** In radii. Two Gaussian modes this close have a valley between them that is under 0.1% deep. */
    private static final double SAME_PEAK = 0.5;

    private final double radius;

    /** Takes the distances from a density's kernel and bandwidth. */
    public PeakSeparation(Density density) {
        radius = density.bandwidth() * KernelTraits.halfHeightRadius(density.kernel());
    }

    /** Returns the distance at which the kernel halves, which is the size of the density's smallest features. */
    public double radius() {
        return radius;
    }

    /** Returns the greatest distance at which {@link #areSamePeak} holds. */
    public double samePeakDistance() {
        return SAME_PEAK * radius;
    }

    /** Tells whether two points at which ascents ended are too close to be different peaks. */
    public boolean areSamePeak(double[] a, double[] b) {
        return VectorMath.squaredDistance(a, b, radius, SAME_PEAK * SAME_PEAK) <= SAME_PEAK * SAME_PEAK;
    }
}
