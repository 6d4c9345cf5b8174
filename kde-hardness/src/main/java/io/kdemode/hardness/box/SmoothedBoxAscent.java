package io.kdemode.hardness.box;

import io.kdemode.api.Density;
import io.kdemode.api.Step;
import io.kdemode.api.internal.VectorMath;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Climbs a {@link SmoothedBoxKernel} density from many starts. Each step is one pass for all of them.
 *
 * <p>Only rows near the sphere contribute to the gradient, so the mean-shift step overshoots, especially when the edge
 * is sharp. The step size is therefore estimated from the last two gradients (Barzilai and Borwein, 1988). A step that
 * lowers the value is shortened and retried.
 */
final class SmoothedBoxAscent {
    /** The ascent ends when a step, in bandwidths, is below this fraction of the edge's width. */
    private static final double MIN_STEP = 1e-3;

    private final double minStep;
    private double[] point;
    private double value;
    private double[] gradient;
    private double rate;

    private SmoothedBoxAscent(double[] start, Step step, double width, double bandwidth) {
        minStep = MIN_STEP * width;
        point = start;
        value = step.value();
        gradient = gradient(start, step, bandwidth);
        rate = step.pull() > 0 ? Math.min(1, 4 * width) / step.pull() : 0;
    }

    /** Returns where each start ends after at most {@code passes} passes. */
    static double[][] climb(Density box, double width, double[][] starts, int passes) {
        double bandwidth = box.bandwidth();
        Density smoothed = box.with(new SmoothedBoxKernel(width), bandwidth);
        List<Step> first = smoothed.steps(starts);
        List<SmoothedBoxAscent> all = IntStream.range(0, starts.length)
                .mapToObj(i -> new SmoothedBoxAscent(starts[i], first.get(i), width, bandwidth))
                .toList();
        for (int pass = 1; pass < passes; pass++) {
            var moving = all.stream().filter(SmoothedBoxAscent::isMoving).toList();
            if (moving.isEmpty()) {
                break;
            }
            double[][] trials = moving.stream().map(a -> a.trial(bandwidth)).toArray(double[][]::new);
            List<Step> steps = smoothed.steps(trials);
            for (int i = 0; i < trials.length; i++) {
                moving.get(i).update(trials[i], steps.get(i), bandwidth);
            }
        }
        return all.stream().map(ascent -> ascent.point).toArray(double[][]::new);
    }

    private boolean isMoving() {
        return rate * Math.sqrt(VectorMath.dot(gradient, gradient)) > minStep;
    }

    private double[] trial(double bandwidth) {
        double[] trial = new double[point.length];
        Arrays.setAll(trial, k -> point[k] + rate * gradient[k] * bandwidth);
        return trial;
    }

    private void update(double[] trial, Step step, double bandwidth) {
        double[] next = gradient(trial, step, bandwidth);
        double slopeRatio = VectorMath.dot(next, gradient) / VectorMath.dot(gradient, gradient);
        // By linear extrapolation, the slope is zero at 1 / (1 − slopeRatio) times this step.
        double factor = slopeRatio < 0.75 ? 1 / (1 - slopeRatio) : 4;
        if (step.value() > value) {
            point = trial;
            value = step.value();
            gradient = next;
            rate *= factor;
        } else {
            rate *= Math.max(0.1, Math.min(0.5, factor));
        }
    }

    /** Returns half the gradient of log K, in bandwidths. */
    private static double[] gradient(double[] point, Step step, double bandwidth) {
        double[] mean = step.mean();
        double[] gradient = new double[point.length];
        Arrays.setAll(gradient, k -> step.pull() * (mean[k] - point[k]) / bandwidth);
        return gradient;
    }
}
