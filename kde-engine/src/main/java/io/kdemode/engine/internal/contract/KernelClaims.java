package io.kdemode.engine.internal.contract;

import static io.kdemode.engine.internal.contract.KernelContract.ROUNDING;

import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Smoothness;

/** Checks the properties that a kernel declares, such as convexity. Plans and proofs rely on them. */
record KernelClaims(Kernel kernel, double[] probes, ContractViolations violations) {
    /** ∫ κ(‖x‖²) dx = c ∫ κ(eˢ) e^(sd/2) ds, where c = π^(d/2) / Γ(d/2). These are c for d = 1, 2 and 3. */
    private static final double[] HALF_SPHERE = {1, Math.PI, 2 * Math.PI};

    /** Below this a value or slope may have lost digits to underflow. */
    private static final double TINY = 1e-290;

    private static final double STEP = 1.0 / 512;
    private static final int FIRST_STEP = -60 * 512;
    private static final int LAST_STEP = 100 * 512;

    void check() {
        violations.attempt("isConvex", this::checkConvexity);
        violations.attempt("isBox", this::checkBox);
        violations.attempt("criticalRadius", this::checkCriticalRadius);
        violations.attempt("logIntegral", this::checkIntegrals);
        violations.attempt("smoothness", () -> kernel.smoothness().ifPresent(this::checkSmoothness));
    }

    /** Checks that κ lies above its tangents. Checking only that the slope increases would miss a jump. */
    private void checkConvexity() {
        if (!kernel.isConvex()) {
            return;
        }
        for (int i = 1; i < probes.length; i++) {
            checkTangent(probes[i - 1], probes[i]);
            checkTangent(probes[i], probes[i - 1]);
        }
    }

    private void checkTangent(double at, double t) {
        double tangent = kernel.value(at) + kernel.derivative(at) * (t - at);
        violations.require(
                !(kernel.value(t) < tangent - ROUNDING),
                "a kernel that says it is convex must lie above its tangents",
                () -> "value(" + t + ") is below the tangent at " + at);
    }

    private void checkBox() {
        if (!kernel.isBox()) {
            return;
        }
        for (double t : new double[] {1, Math.nextUp(1.0)}) {
            violations.require(
                    kernel.value(t) == (t <= 1 ? 1 : 0),
                    "a kernel that says it is a box must be 1 up to t = 1 and 0 beyond",
                    () -> "value(" + t + ") is " + kernel.value(t));
        }
    }

    private void checkCriticalRadius() {
        for (double level : new double[] {0.9, 0.5, 0.1, 1e-2, 1e-4, 1e-8}) {
            double radius = kernel.criticalRadius(level);
            double slack = 1e-9 * level + 1e-15;
            violations.require(
                    radius >= 0
                            && (Double.isInfinite(radius) || kernel.value(radius) <= level + slack)
                            && kernel.value(Math.min(radius * (1 - 1e-6), 1e300)) > level - slack,
                    "criticalRadius must be the least t at which value is at most the level",
                    () -> "criticalRadius(" + level + ") is " + radius + ", where value is " + kernel.value(radius));
        }
    }

    private void checkIntegrals() {
        for (int d = 1; d <= HALF_SPHERE.length; d++) {
            int dimension = d;
            kernel.logIntegral(d).ifPresent(claim -> checkIntegral(dimension, claim));
        }
    }

    /** Integrates by the midpoint rule, whose error is at most 0.15%. With a heavy tail it gives only a lower bound. */
    private void checkIntegral(int d, double claim) {
        double sum = 0;
        double last = 0;
        for (int i = FIRST_STEP; i < LAST_STEP; i++) {
            double s = (i + 0.5) * STEP;
            last = Math.max(0, kernel.value(Math.exp(s))) * Math.exp(s * d / 2);
            sum += last * STEP;
        }
        double log = Math.log(HALF_SPHERE[d - 1] * sum);
        boolean complete = last < 1e-6 * sum;
        violations.require(
                claim >= log - 0.005 && (!complete || claim <= log + 0.005),
                "logIntegral must be the logarithm of the kernel's integral",
                () -> "logIntegral(" + d + ") is " + claim + " where quadrature gives " + (complete ? "" : "at least ")
                        + (float) log);
    }

    private void checkSmoothness(Smoothness claim) {
        for (double t : probes) {
            double value = kernel.value(t);
            double slope = -kernel.derivative(t);
            if (t == 0 || value < TINY || (slope > 0 && slope < TINY)) {
                continue;
            }
            double ratio = slope * t / value;
            double low = claim.c1() * Math.pow(t, claim.d1()) - claim.q1();
            double high = claim.c2() * Math.pow(t, claim.d2());
            double slack = 1e-6 * ratio + ROUNDING;
            violations.require(
                    ratio >= low - slack && ratio <= high + slack,
                    "the smoothness constants must bound -derivative(t) t / value(t)",
                    () -> "at t = " + t + " it is " + ratio + ", outside " + low + " to " + high);
        }
    }
}
