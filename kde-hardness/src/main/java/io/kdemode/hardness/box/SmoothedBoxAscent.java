package io.kdemode.hardness.box;

import io.kdemode.api.Density;
import io.kdemode.api.Step;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Climbs a smooth stand-in for the box, with one pass a step for all points.
 *
 * <p>Only rows near the sphere pull, so the mean-shift step overshoots, the more so the sharper the edge. Each point
 * takes a share of that step, learned from its last two gradients (Barzilai and Borwein, 1988), and a step that loses
 * value is shortened and tried again.
 */
final class SmoothedBoxAscent {
    /** A step below this many bandwidths, times the width of the edge, moves no row across it. */
    private static final double SETTLED = 1e-3;

    private final double shortest;
    private double[] point;
    private double value;
    private double[] gradient;
    private double rate;

    private SmoothedBoxAscent(double[] start, Step step, double width, double bandwidth) {
        shortest = SETTLED * width;
        point = start;
        value = step.value();
        gradient = gradient(start, step, bandwidth);
        rate = step.pull() > 0 ? Math.min(1, 4 * width) / step.pull() : 0;
    }

    /** Returns where each start ends after at most {@code passes} passes. */
    static double[][] climb(Density box, double width, double[][] starts, int passes) {
        double bandwidth = box.bandwidth();
        Density soft = box.with(new SmoothedBoxKernel(width), bandwidth);
        List<Step> first = soft.steps(starts);
        List<SmoothedBoxAscent> all = IntStream.range(0, starts.length)
                .mapToObj(i -> new SmoothedBoxAscent(starts[i], first.get(i), width, bandwidth))
                .toList();
        for (int pass = 1; pass < passes; pass++) {
            List<SmoothedBoxAscent> moving =
                    all.stream().filter(SmoothedBoxAscent::isMoving).toList();
            if (moving.isEmpty()) {
                break;
            }
            double[][] trials = moving.stream().map(a -> a.trial(bandwidth)).toArray(double[][]::new);
            List<Step> steps = soft.steps(trials);
            for (int i = 0; i < trials.length; i++) {
                moving.get(i).learn(trials[i], steps.get(i), bandwidth);
            }
        }
        return all.stream().map(ascent -> ascent.point).toArray(double[][]::new);
    }

    private boolean isMoving() {
        return rate * Math.sqrt(dot(gradient, gradient)) > shortest;
    }

    private double[] trial(double bandwidth) {
        double[] trial = new double[point.length];
        Arrays.setAll(trial, k -> point[k] + rate * gradient[k] * bandwidth);
        return trial;
    }

    private void learn(double[] trial, Step step, double bandwidth) {
        double[] next = gradient(trial, step, bandwidth);
        double kept = dot(next, gradient) / dot(gradient, gradient);
        // The slope along the step would vanish at 1 / (1 − kept) of its length.
        double factor = kept < 0.75 ? 1 / (1 - kept) : 4;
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

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}
