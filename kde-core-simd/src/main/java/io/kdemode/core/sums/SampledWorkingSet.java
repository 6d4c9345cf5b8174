package io.kdemode.core.sums;

import io.kdemode.api.Step;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.api.internal.WorkingSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A working set whose sample is corrected by adding to its log K a linear function for each anchor. */
final class SampledWorkingSet implements WorkingSet {
    /**
     * How far the sample's log K may be off at an anchor that it represents, and its step, in bandwidths. The correction removes
     * both errors. They matter as signs that too few rows were drawn: about 200 effective rows stay within them.
     */
    private static final double VALUE_ERROR = 0.2;

    private static final double STEP_ERROR = 0.15;

    private record CorrectedStep(double logValue, double[] mean, double pull) implements Step {
        @Override
        public double value() {
            return Math.exp(logValue);
        }
    }

    /** The sums over the drawn rows, and what they give at the anchors. */
    private record Sample(KernelSumEvaluator sums, List<Step> steps) {}

    private final double[][] anchors;
    private final List<Step> steps;
    private final boolean isEmpty;

    private final Supplier<KernelSumEvaluator> drawn;
    private @Nullable Sample sample;

    SampledWorkingSet(double[][] anchors, List<Step> steps, boolean isEmpty, Supplier<KernelSumEvaluator> drawn) {
        this.isEmpty = isEmpty;
        this.anchors = anchors;
        this.steps = steps;
        this.drawn = drawn;
    }

    /** Gathers the rows, which is needed only if an ascent has to go on. */
    private Sample sample() {
        if (sample == null) {
            KernelSumEvaluator sums = drawn.get();
            sample = new Sample(sums, sums.steps(anchors, false));
        }
        return sample;
    }

    @Override
    public List<Step> steps() {
        return steps;
    }

    @Override
    public boolean represents(int anchor) {
        Step all = steps.get(anchor);
        if (isEmpty) {
            return false;
        }
        Step some = sample().steps().get(anchor);
        return Math.abs(all.logValue() - some.logValue()) < VALUE_ERROR
                && VectorMath.areWithin(
                        all.mean(), some.mean(), STEP_ERROR * sample().sums().bandwidth());
    }

    @Override
    public List<Step> stepsNear(int[] nearAnchors, double[][] points) {
        List<Step> found = sample().sums().steps(points, false);
        return IntStream.range(0, points.length)
                .mapToObj(i -> corrected(nearAnchors[i], points[i], found.get(i)))
                .toList();
    }

    private Step corrected(int anchor, double[] point, Step found) {
        if (!(found.pull() > 0)) {
            return found;
        }
        Step all = steps.get(anchor);
        Step some = sample().steps().get(anchor);
        double bandwidth = sample().sums().bandwidth();
        double[] missing = VectorMath.plus(halfGradient(all, anchors[anchor]), -1, halfGradient(some, anchors[anchor]));
        double[] move = VectorMath.plus(point, -1, anchors[anchor]);
        double rise = 2 * VectorMath.dot(VectorMath.times(1 / bandwidth, missing), move) / bandwidth;
        return new CorrectedStep(
                found.logValue() + (all.logValue() - some.logValue()) + rise,
                VectorMath.plus(found.mean(), 1 / found.pull(), missing),
                found.pull());
    }

    /** Returns the gradient of log K, times σ² / 2. */
    private static double[] halfGradient(Step step, double[] point) {
        return VectorMath.times(step.pull(), VectorMath.plus(step.mean(), -1, point));
    }
}
