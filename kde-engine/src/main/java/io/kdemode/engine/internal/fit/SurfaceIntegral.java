package io.kdemode.engine.internal.fit;

import io.kdemode.api.internal.Surface;
import io.kdemode.api.spi.Kernel;
import io.kdemode.engine.internal.plugin.ProviderOrigins;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * The logarithm of ∫ κ(‖x − m‖² / σ²) dx over a surface, which is the same for every point m on it. For the Gaussian on a
 * sphere it is the normalising constant of the von Mises–Fisher distribution.
 *
 * <p>The squared distance is a sum over the surface's factors: its free coordinates and each sphere. The Gaussian's integral
 * is therefore a product. For other kernels, each factor in turn is integrated out, which leaves a function of the squared
 * distance in the remaining factors. That function is tabulated, and serves as the kernel for the next factor.
 */
final class SurfaceIntegral {
    /** The nodes of a table, and the tolerance of the integral at each. Together they give about four digits. */
    private static final int NODES = 160;

    private static final double TABLE_TOLERANCE = 1e-8;

    /** A table ends where the kernel falls below e to this power. */
    private static final double NEGLIGIBLE = -600;

    private SurfaceIntegral() {}

    /** Returns the logarithm, or nothing if the integral diverges. */
    static OptionalDouble log(Kernel kernel, double bandwidth, Surface surface) {
        int free = surface.freeDimension();
        OptionalDouble ofFree = free == 0 ? OptionalDouble.of(0) : KernelIntegral.log(kernel, free);
        if (ofFree.isEmpty()) {
            return ofFree;
        }
        double log = ofFree.getAsDouble();
        if (surface.isFlat() || ProviderOrigins.isBuiltIn(kernel, "gaussian")) {
            for (Surface.Sphere sphere : surface.spheres()) {
                log += overSphere(kernel::logValue, sphere, bandwidth, KernelIntegral.TOLERANCE);
            }
        } else {
            log = factorByFactor(kernel, bandwidth, surface);
        }
        log += surface.dimension() * Math.log(bandwidth);
        return Double.isFinite(log) ? OptionalDouble.of(log) : OptionalDouble.empty();
    }

    private static double factorByFactor(Kernel kernel, double bandwidth, Surface surface) {
        List<Surface.Sphere> spheres = surface.spheres();
        double farthest = 0;
        for (Surface.Sphere sphere : spheres) {
            farthest += Math.pow(2 * sphere.radius() / bandwidth, 2);
        }
        double end = Math.min(farthest * (1 + 1e-9), kernel.criticalRadius(Math.exp(NEGLIGIBLE)));
        DoubleUnaryOperator profile = kernel::logValue;
        if (surface.freeDimension() > 0) {
            profile = tabulate(
                    profile,
                    end,
                    rest -> new KernelIntegral(rest, t -> 0, surface.freeDimension(), TABLE_TOLERANCE).integrate());
        }
        for (Surface.Sphere sphere : spheres.subList(1, spheres.size())) {
            profile = tabulate(profile, end, rest -> overSphere(rest, sphere, bandwidth, TABLE_TOLERANCE));
        }
        boolean isTabulated = surface.dimension() > spheres.get(0).dimension();
        return overSphere(profile, spheres.get(0), bandwidth, isTabulated ? TABLE_TOLERANCE : KernelIntegral.TOLERANCE);
    }

    /**
     * Integrates over a sphere, in bandwidths. In the arc length r = Rθ from m, its area is that of ℝᵉ times (sin θ / θ)^(e−1),
     * and the chord is 2R sin(θ/2).
     */
    private static double overSphere(
            DoubleUnaryOperator logProfile, Surface.Sphere sphere, double bandwidth, double tolerance) {
        double radius = sphere.radius() / bandwidth;
        int e = sphere.dimension();
        return new KernelIntegral(
                        arc -> logProfile.applyAsDouble(
                                Math.pow(2 * radius * Math.sin(Math.sqrt(arc) / radius / 2), 2)),
                        arc -> {
                            double angle = Math.sqrt(arc) / radius;
                            return angle >= Math.PI
                                    ? Double.NEGATIVE_INFINITY
                                    : angle < 1e-100 ? 0 : (e - 1) * Math.log(Math.sin(angle) / angle);
                        },
                        e,
                        tolerance)
                .integrate();
    }

    /** Returns, as a function of s up to {@code end}, the logarithm of an integral over t of the profile at s + t. */
    private static DoubleUnaryOperator tabulate(
            DoubleUnaryOperator logProfile, double end, ToDoubleFunction<DoubleUnaryOperator> integral) {
        // The nodes are spaced evenly in the angle a of log(1 + √s) = scale · sin a, so they are dense near the end.
        double scale = Math.log1p(Math.sqrt(end));
        double[] logs = new double[NODES];
        for (int i = 0; i < NODES; i++) {
            double s = Math.pow(Math.expm1(scale * Math.sin(Math.PI / 2 * i / NODES)), 2);
            double atZero = logProfile.applyAsDouble(s);
            logs[i] = atZero + integral.applyAsDouble(t -> logProfile.applyAsDouble(s + t) - atZero);
        }
        // Near the end of a compact kernel the integral may underflow. Such nodes are left out.
        int count = (int) Arrays.stream(logs).takeWhile(Double::isFinite).count();
        return s -> {
            if (!(s < end) || count < 4) {
                return Double.NEGATIVE_INFINITY;
            }
            double place = Math.asin(Math.min(1, Math.log1p(Math.sqrt(s)) / scale)) / (Math.PI / 2) * NODES;
            return place > count
                    ? Double.NEGATIVE_INFINITY
                    : cubic(logs, Math.max(0, Math.min(count - 4, (int) place - 1)), place);
        };
    }

    /** Interpolates between the four values from {@code first} on, by Lagrange's formula. */
    private static double cubic(double[] values, int first, double place) {
        double x = place - first;
        return -values[first] * (x - 1) * (x - 2) * (x - 3) / 6
                + values[first + 1] * x * (x - 2) * (x - 3) / 2
                - values[first + 2] * x * (x - 1) * (x - 3) / 2
                + values[first + 3] * x * (x - 1) * (x - 2) / 6;
    }
}
