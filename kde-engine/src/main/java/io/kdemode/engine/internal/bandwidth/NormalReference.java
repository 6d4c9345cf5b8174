package io.kdemode.engine.internal.bandwidth;

import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.api.spi.Kernel;

/** The bandwidths that would be best if the rows were normal, with one deviation s in all d columns that vary. */
final class NormalReference {
    /** A column whose deviation is below this share of the largest adds no dimension. */
    private static final double FLAT = 1e-4;

    private NormalReference() {}

    /** Returns the Gaussian σ for the gradient of a density of n rows: √2 · s · n^(−1/(d+6)). */
    static double forGradient(DensityModel model, double n) {
        int d = dimension(model);
        return VectorMath.length(model.columns().spreads()) * Math.sqrt(2.0 / d) * Math.pow(n, -1.0 / (d + 6));
    }

    /** Returns the Gaussian σ of Scott (1992): √2 · s · n^(−1/(d+4)), with Bessel's correction in s. */
    static double scott(DensityModel model) {
        int d = dimension(model);
        double n = model.columns().effectiveSize();
        double bessel = n / Math.max(1, n - 1);
        return VectorMath.length(model.columns().spreads()) * Math.sqrt(2 * bessel / d) * Math.pow(n, -1.0 / (d + 4));
    }

    /** Returns the Gaussian σ of Silverman (1986, section 4.3.2): Scott's, times (4 / (d + 2))^(1/(d+4)). */
    static double silverman(DensityModel model) {
        int d = dimension(model);
        return scott(model) * Math.pow(4.0 / (d + 2), 1.0 / (d + 4));
    }

    /** Returns d: the number of columns that vary, or the dimension of the surface if that is less. */
    static int dimension(DensityModel model) {
        double[] spreads = model.columns().spreads();
        double largest = 0;
        for (double spread : spreads) {
            largest = Math.max(largest, spread);
        }
        int count = 0;
        for (double spread : spreads) {
            count += spread > FLAT * largest ? 1 : 0;
        }
        return Math.min(count, model.surface().dimension());
    }

    /**
     * Returns the factor that turns a Gaussian σ into one for another kernel, by matching the radius at which they fall to
     * e⁻². Unlike a variance, every kernel that decays has one, and for the usual kernels it comes close to the canonical
     * factors.
     */
    static double widthAgainstGaussian(Kernel kernel) {
        double t = kernel.criticalRadius(Math.exp(-2));
        return t > 0 && Double.isFinite(t) ? Math.sqrt(2 / t) : 1;
    }
}
