package io.kdemode.engine.internal.contract;

import io.kdemode.api.internal.VectorMath;
import io.kdemode.api.spi.Sketch;
import io.kdemode.api.spi.Sketch.Context;
import io.kdemode.api.spi.Sketch.LinearMap;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Probes whether a sketch draws linear, repeatable maps of the right scale. */
final class SketchContract {
    /** Pairs of d and w, with and without powers of two. */
    private static final int[][] SHAPES = {{64, 16}, {37, 5}, {100, 64}, {3, 1}};

    private static final int DRAWS = 400;

    private final Sketch sketch;
    private final ContractViolations violations;
    private final SplittableRandom random = new SplittableRandom(0);

    SketchContract(Sketch sketch, ContractViolations violations) {
        this.sketch = sketch;
        this.violations = violations;
    }

    void check() {
        ContractTrials trials = new ContractTrials("draw and its map", violations);
        for (int[] shape : SHAPES) {
            trials.run(() -> check(shape[0], shape[1]));
        }
        trials.requireAny();
    }

    private void check(int d, int w) {
        String shape = "from " + d + " to " + w + " dimensions ";
        LinearMap map = sketch.draw(Context.of(d, w, 1));
        double[] x = gaussian(d);
        double[] input = x.clone();
        double[] image = apply(map, input, w);
        violations.require(Arrays.equals(input, x), "apply must leave its input as it is", () -> shape + "it did not");
        if (!Arrays.stream(image).allMatch(Double::isFinite)) {
            violations.require(
                    false,
                    "apply must overwrite all of its output with finite numbers",
                    () -> shape + "it returned NaN or infinity, or kept what was there");
            return;
        }
        violations.require(
                Arrays.equals(apply(sketch.draw(Context.of(d, w, 1)), x, w), image),
                "one seed must always give the same map",
                () -> shape + "two draws differed");
        violations.require(
                IntStream.range(0, 256).parallel().allMatch(i -> Arrays.equals(apply(map, x, w), image)),
                "a map must give the same image every time, on any thread",
                () -> shape + "two calls differed");
        checkLinearity(map, d, w, shape);
        checkScale(d, w, shape);
    }

    private void checkLinearity(LinearMap map, int d, int w, String shape) {
        double[] x = gaussian(d);
        double[] y = gaussian(d);
        double[] mixed = apply(map, VectorMath.plus(x, -2.5, y), w);
        violations.require(
                isNear(mixed, VectorMath.plus(apply(map, x, w), -2.5, apply(map, y, w))),
                "a map must be linear",
                () -> shape + "the image of x - 2.5 y is not that of x less 2.5 times that of y");
        for (int k = 0; k < d; k++) {
            int index = k;
            double[] unit = new double[d];
            unit[k] = 1;
            double[] column = stale(w);
            map.column(k, d, column);
            violations.require(
                    isNear(column, apply(map, unit, w)),
                    "column must write the image of a unit vector over all of its output",
                    () -> shape + "column " + index + " is something else");
        }
    }

    /**
     * Compares the mean squared length with 1, allowing six standard errors and a further 2%. By the normal
     * approximation a correct sketch fails with probability below 1e-8. The seeds are fixed, so the outcome is
     * repeatable.
     */
    private void checkScale(int d, int w, String shape) {
        double[] x = gaussian(d);
        double[] ratios = new double[DRAWS];
        Set<Integer> images = new HashSet<>();
        for (int seed = 0; seed < DRAWS; seed++) {
            double[] image = apply(sketch.draw(Context.of(d, w, seed)), x, w);
            ratios[seed] = VectorMath.dot(image, image) / VectorMath.dot(x, x);
            images.add(Arrays.hashCode(image));
        }
        violations.require(images.size() > 1, "a map must depend on its seed", () -> shape + "all seeds gave one map");
        double mean = Arrays.stream(ratios).sum() / DRAWS;
        double variance =
                Arrays.stream(ratios).map(r -> (r - mean) * (r - mean)).sum() / (DRAWS - 1);
        violations.require(
                images.size() == 1 || Math.abs(mean - 1) <= 6 * Math.sqrt(variance / DRAWS) + 0.02,
                "maps must keep squared lengths on average",
                () -> shape + "they multiply them by " + (float) mean);
    }

    private double[] gaussian(int length) {
        return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
    }

    private static double[] apply(LinearMap map, double[] input, int w) {
        double[] output = stale(w);
        map.apply(input, output);
        return output;
    }

    /** Returns a buffer of NaNs, to catch a map that adds to its output instead of overwriting it. */
    private static double[] stale(int length) {
        double[] buffer = new double[length];
        Arrays.fill(buffer, Double.NaN);
        return buffer;
    }

    /** Allows for a map that computes in float32. */
    private static boolean isNear(double[] found, double[] expected) {
        return VectorMath.squaredDistance(found, expected) <= 1e-10 * (1 + VectorMath.dot(expected, expected));
    }
}
