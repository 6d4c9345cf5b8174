package io.kdemode.core.pass;

import io.kdemode.api.spi.Kernel;
import io.kdemode.core.kernel.BiweightKernel;
import io.kdemode.core.kernel.BoxKernel;
import io.kdemode.core.kernel.CauchyKernel;
import io.kdemode.core.kernel.EpanechnikovKernel;
import io.kdemode.core.kernel.FlatTopKernel;
import io.kdemode.core.kernel.GaussianKernel;
import io.kdemode.core.kernel.GeneralizedGaussianKernel;
import io.kdemode.core.kernel.LogisticKernel;
import io.kdemode.core.kernel.RationalQuadraticKernel;
import io.kdemode.core.kernel.SigmoidKernel;
import io.kdemode.core.kernel.TricubeKernel;
import io.kdemode.core.kernel.TriweightKernel;
import io.kdemode.core.simd.Ops;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The {@link Profile} of each built-in kernel. */
final class BuiltInProfiles {
    /** Added under a root, so that tanh(r) / r keeps its digits at r = 0. It moves no value by more than 1e-6. */
    private static final float NUDGE = 1e-6f;

    /** Adding and subtracting this rounds away whatever would later be a slow denormal. */
    private static final float GRID = 1e-23f;

    /** Above this α, 1 + t / α loses the digits that its power needs. */
    private static final double MAX_QUADRATIC_ALPHA = 100;

    private BuiltInProfiles() {}

    static @Nullable Profile find(Kernel kernel) {
        if (kernel instanceof GaussianKernel) {
            return (ops, t, count, values, slopes) -> ops.exp(t, count, -1, values);
        } else if (kernel instanceof LogisticKernel) {
            return BuiltInProfiles::logistic;
        } else if (kernel instanceof SigmoidKernel) {
            return BuiltInProfiles::sigmoid;
        } else if (kernel instanceof CauchyKernel) {
            return BuiltInProfiles::cauchy;
        } else if (kernel instanceof RationalQuadraticKernel quadratic && isModerate(quadratic.alpha())) {
            float alpha = (float) quadratic.alpha();
            return (ops, t, count, values, slopes) -> rationalQuadratic(ops, alpha, t, count, values, slopes);
        } else if (kernel instanceof GeneralizedGaussianKernel general && isModerate(general.alpha())) {
            float alpha = (float) general.alpha();
            return alpha == 0.5f
                    ? BuiltInProfiles::exponential
                    : (ops, t, count, values, slopes) -> generalizedGaussian(ops, alpha, t, count, values, slopes);
        } else if (kernel instanceof EpanechnikovKernel) {
            return BuiltInProfiles::epanechnikov;
        } else if (kernel instanceof BiweightKernel) {
            return BuiltInProfiles::biweight;
        } else if (kernel instanceof TriweightKernel) {
            return BuiltInProfiles::triweight;
        } else if (kernel instanceof TricubeKernel) {
            return BuiltInProfiles::tricube;
        } else if (kernel instanceof FlatTopKernel) {
            return BuiltInProfiles::flatTop;
        } else if (kernel instanceof BoxKernel) {
            return BuiltInProfiles::box;
        }
        return null;
    }

    private static boolean isModerate(double alpha) {
        return alpha <= MAX_QUADRATIC_ALPHA && alpha >= 1 / MAX_QUADRATIC_ALPHA;
    }

    /** Returns 1 for x above 1e-30, and 0 for x at or below zero. */
    private static float isPositive(float x) {
        return Math.min(1, Math.max(0, x * 1e30f));
    }

    private static void roots(float[] t, int count, float nudge) {
        for (int i = 0; i < count; i++) {
            t[i] = (float) Math.sqrt(t[i] + nudge);
        }
    }

    private static void logistic(Ops ops, float[] t, int count, float[] values, float[] slopes) {
        roots(t, count, NUDGE);
        ops.exp(t, count, -1, values);
        for (int i = 0; i < count; i++) {
            float decay = values[i];
            float inverse = 1 / ((1 + decay) * t[i]);
            float share = inverse * t[i];
            float value = 4 * decay * share * share;
            values[i] = value;
            slopes[i] = 0.5f * value * (1 - decay) * inverse;
        }
    }

    private static void sigmoid(Ops ops, float[] t, int count, float[] values, float[] slopes) {
        roots(t, count, NUDGE);
        ops.exp(t, count, -1, values);
        for (int i = 0; i < count; i++) {
            float decay = values[i];
            float square = (decay + 1e-15f) * (decay + 1e-15f);
            float inverse = 1 / ((1 + square) * t[i]);
            float value = 2 * decay * inverse * t[i];
            values[i] = value;
            slopes[i] = 0.5f * value * (1 - square) * inverse;
        }
    }

    private static void cauchy(Ops ops, float[] t, int count, float[] values, float[] slopes) {
        for (int i = 0; i < count; i++) {
            float value = 1 / (1 + t[i]);
            values[i] = value;
            slopes[i] = (value * value + GRID) - GRID;
        }
    }

    private static void rationalQuadratic(Ops ops, float alpha, float[] t, int count, float[] values, float[] slopes) {
        float inverse = 1 / alpha;
        for (int i = 0; i < count; i++) {
            t[i] = 1 + t[i] * inverse;
        }
        ops.log(t, count, values);
        ops.exp(values, count, -alpha, values);
        for (int i = 0; i < count; i++) {
            slopes[i] = (values[i] / t[i] + GRID) - GRID;
        }
    }

    private static void exponential(Ops ops, float[] t, int count, float[] values, float[] slopes) {
        for (int i = 0; i < count; i++) {
            slopes[i] = 0.5f * isPositive(t[i] - Profile.ON_ROW);
        }
        roots(t, count, 1e-30f);
        ops.exp(t, count, -1, values);
        for (int i = 0; i < count; i++) {
            slopes[i] = slopes[i] * values[i] / t[i];
        }
    }

    private static void generalizedGaussian(
            Ops ops, float alpha, float[] t, int count, float[] values, float[] slopes) {
        for (int i = 0; i < count; i++) {
            t[i] += Float.MIN_NORMAL;
        }
        ops.log(t, count, slopes);
        float ceiling = 5 / alpha; // κ is zero beyond, and the power must not overflow.
        for (int i = 0; i < count; i++) {
            slopes[i] = Math.min(slopes[i], ceiling);
        }
        ops.exp(slopes, count, alpha, slopes);
        if (alpha < 1) {
            for (int i = 0; i < count; i++) {
                slopes[i] *= isPositive(t[i] - Float.MIN_NORMAL);
            }
        }
        ops.exp(slopes, count, -1, values);
        for (int i = 0; i < count; i++) {
            slopes[i] = alpha * slopes[i] / t[i] * values[i];
        }
        if (alpha < 1) {
            for (int i = 0; i < count; i++) {
                slopes[i] *= isPositive(t[i] - Profile.ON_ROW);
            }
        } else if (alpha == 1) {
            System.arraycopy(values, 0, slopes, 0, count);
        }
    }

    /** Returns max(0, x), in operations that are cheaper than a maximum which must honour NaN. */
    private static float ramp(float x) {
        return 0.5f * (x + Math.abs(x));
    }

    private static void epanechnikov(Ops ops, float[] t, int count, float[] values, float[] slopes) {
        for (int i = 0; i < count; i++) {
            float rest = ramp(1 - t[i]);
            values[i] = rest;
            slopes[i] = Math.min(1, rest * 1e30f);
        }
    }

    private static void biweight(Ops ops, float[] t, int count, float[] values, float[] slopes) {
        for (int i = 0; i < count; i++) {
            float rest = ramp(1 - t[i]);
            values[i] = rest * rest;
            slopes[i] = 2 * rest;
        }
    }

    private static void triweight(Ops ops, float[] t, int count, float[] values, float[] slopes) {
        for (int i = 0; i < count; i++) {
            float rest = ramp(1 - t[i]);
            values[i] = rest * rest * rest;
            slopes[i] = 3 * rest * rest;
        }
    }

    private static void tricube(Ops ops, float[] t, int count, float[] values, float[] slopes) {
        for (int i = 0; i < count; i++) {
            float inside = Math.min(1, t[i]);
            float r = (float) Math.sqrt(inside);
            float rest = 1 - inside * r;
            values[i] = rest * rest * rest;
            slopes[i] = 4.5f * r * rest * rest;
        }
    }

    private static void flatTop(Ops ops, float[] t, int count, float[] values, float[] slopes) {
        for (int i = 0; i < count; i++) {
            float rest = ramp(1 - t[i]);
            values[i] = rest * (1 + t[i]);
            slopes[i] = 2 * t[i] * Math.min(1, rest * 1e30f);
        }
    }

    private static void box(Ops ops, float[] t, int count, float[] values, float[] slopes) {
        for (int i = 0; i < count; i++) {
            values[i] = 1 - isPositive(t[i] - 1);
        }
        Arrays.fill(slopes, 0, count, 0);
    }
}
