package io.kdemode.solvers.climb;

import io.kdemode.api.Step;
import io.kdemode.api.internal.VectorMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One point on its way up log K. It proposes a trial point, and is told what a pass found there.
 *
 * <p>The first step is mean-shift's. That is Newton's step for a lone Gaussian, but it crawls along the few directions in
 * which the rows are as spread out as the kernel. So later steps come from L-BFGS (Nocedal, 1980) with mean-shift as the
 * initial metric. Every step is checked, and shortened if it descends, which makes the ascent safe for kernels that are
 * not convex. Lengths are in bandwidths.
 */
final class QuasiNewtonAscent {
    private static final int MEMORY = 8;

    /** No step goes further than this or the mean-shift step, so that a point stays on its own hill. */
    private static final double REACH = 0.5;

    private static final double BACK_OFF = 0.25;

    /** A move, and by how much the gradient fell along it. */
    private record Secant(double[] move, double[] fall, double product) {}

    private final double bandwidth;
    private final AscentPrecision precision;
    private final List<Secant> memory = new ArrayList<>();
    private double[] point;
    private double[] trial;
    private double[] gradient = {};
    private double[] shift = {};
    private double pull;
    private double logValue = Double.NEGATIVE_INFINITY;
    private double stride = 1;
    private double expectedGain = Double.POSITIVE_INFINITY;
    private boolean converged;

    QuasiNewtonAscent(double[] start, double bandwidth, AscentPrecision precision) {
        this.bandwidth = bandwidth;
        this.precision = precision;
        point = start.clone();
        trial = point;
    }

    double[] trial() {
        return trial;
    }

    double[] point() {
        return point;
    }

    double logValue() {
        return logValue;
    }

    /** Returns what the next step should add to log K. */
    double expectedGain() {
        return expectedGain;
    }

    boolean isConverged() {
        return converged;
    }

    Candidate result() {
        return new Candidate(point, logValue, converged);
    }

    /** Takes in what the pass found at the trial point, and picks the next. */
    void learn(Step found) {
        double[] newShift = Lines.between(trial, found.mean(), bandwidth);
        double[] newGradient = Lines.times(2 * found.pull(), newShift);
        if (gradient.length > 0) {
            double[] move = Lines.between(point, trial, bandwidth);
            if (!rises(found.logValue() - logValue, move, newGradient)) {
                stride = memory.isEmpty() ? Math.min(1, stride * BACK_OFF) : 1;
                memory.clear();
                propose();
                return;
            }
            remember(move, Lines.plus(gradient, -1, newGradient));
        }
        point = trial;
        logValue = found.logValue();
        shift = newShift;
        gradient = newGradient;
        pull = found.pull();
        propose();
    }

    /** Near the top the values drown in rounding long before the gradients do, so the trapezoid rule decides there. */
    private boolean rises(double change, double[] move, double[] newGradient) {
        return Math.abs(change) <= precision.noise * Math.max(1, Math.abs(logValue) / 16)
                ? VectorMath.dot(gradient, move) + VectorMath.dot(newGradient, move) > 0
                : change > 0;
    }

    private void remember(double[] move, double[] fall) {
        double product = VectorMath.dot(move, fall);
        if (product > 1e-3 * Lines.length(move) * Lines.length(fall)) {
            if (memory.size() == MEMORY) {
                memory.remove(0);
            }
            memory.add(new Secant(move, fall, product));
            stride = 1;
        } else {
            // The slope is still steepening, as it does beside a saddle: lengthen the steps.
            memory.clear();
            stride = 2 * Math.max(stride, Lines.length(move) / Lines.length(shift));
        }
    }

    private void propose() {
        double[] direction = memory.isEmpty() || !(pull > 0) ? shift : quasiNewton();
        double length = Lines.length(direction);
        stride = Math.min(stride, Math.max(REACH, Lines.length(shift)) / length);
        expectedGain = 0.5 * stride * VectorMath.dot(gradient, direction);
        trial = Lines.plus(point, stride * bandwidth, direction);
        // Without a secant the gain is a poor guide on a plateau, so it must then be much smaller.
        double enough = memory.isEmpty() && stride >= 1 ? 1e-2 * precision.gain : precision.gain;
        converged = !(expectedGain > enough && Double.isFinite(Lines.length(trial))) || Arrays.equals(trial, point);
    }

    private double[] quasiNewton() {
        double[] shares = new double[memory.size()];
        double[] direction = gradient;
        for (int i = shares.length - 1; i >= 0; i--) {
            Secant secant = memory.get(i);
            shares[i] = VectorMath.dot(secant.move(), direction) / secant.product();
            direction = Lines.plus(direction, -shares[i], secant.fall());
        }
        direction = Lines.times(0.5 / pull, direction);
        for (int i = 0; i < shares.length; i++) {
            Secant secant = memory.get(i);
            direction = Lines.plus(
                    direction, shares[i] - VectorMath.dot(secant.fall(), direction) / secant.product(), secant.move());
        }
        return direction;
    }
}
