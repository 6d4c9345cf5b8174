package io.kdemode.core.kernel;

import io.kdemode.api.InputException;
import io.kdemode.api.spi.Kernel;
import java.util.Map;

/** Arithmetic that several kernels share, arranged to neither cancel near zero nor overflow far from it. */
final class Profiles {
    private static final double LOG_2 = Math.log(2);

    private Profiles() {}

    static double alpha(Kernel kernel, Map<String, Double> parameters) {
        Double alpha = parameters.get("alpha");
        if (alpha == null || !(alpha > 0 && Double.isFinite(alpha))) {
            throw new InputException("alpha of the " + kernel.name() + " kernel must be positive, not " + alpha);
        }
        return alpha;
    }

    /** Returns tanh(x) / x, which falls from 1 at x = 0 to 0 at infinity. */
    static double tanhRatio(double x) {
        return x < 1e-8 ? 1 : Math.tanh(x) / x;
    }

    static double logCosh(double x) {
        if (x < 1) {
            double half = Math.sinh(0.5 * x);
            return Math.log1p(2 * half * half);
        }
        return x - LOG_2 + Math.log1p(Math.exp(-2 * x));
    }

    static double inverseSech(double y) {
        return Math.log1p(Math.sqrt((1 - y) * (1 + y))) - Math.log(y);
    }

    /** Returns the critical radius of a kernel that is nowhere zero, given the closed-form root of κ(t) = level. */
    static double unboundedRadius(Kernel kernel, double level, double root) {
        return level <= 0 ? Double.POSITIVE_INFINITY : outwards(kernel, level, root);
    }

    /** Returns the critical radius of a kernel that reaches zero, given the closed-form root of κ(t) = level. */
    static double compactRadius(Kernel kernel, double level, double root) {
        return level < 0 ? Double.POSITIVE_INFINITY : outwards(kernel, level, root);
    }

    /** Proofs rely on κ(ξ) ≤ level, which a rounded root may just miss. */
    private static double outwards(Kernel kernel, double level, double root) {
        if (level >= 1) {
            return 0;
        }
        double t = root;
        for (double step = Math.ulp(root); kernel.value(t) > level; step *= 2) {
            t = root + step;
        }
        return t;
    }
}
