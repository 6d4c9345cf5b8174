package io.kdemode.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.kdemode.api.Density;
import io.kdemode.api.PointSet;
import io.kdemode.api.Progress;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Recovery;
import io.kdemode.api.spi.Sketch;
import io.kdemode.api.spi.Solution;
import io.kdemode.api.spi.Solver;
import io.kdemode.core.kernel.GeneralizedGaussianKernel;
import io.kdemode.core.sketch.GaussianSketch;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** Appendix B of the paper. */
class KirszbraunTheoremsTest {
    private static final Kernel NOT_CONVEX = new GeneralizedGaussianKernel().withParameters(Map.of("alpha", 2.0));

    /** So far from convex that a mean-shift step overshoots, and can descend. */
    private static final Kernel STEEP = new GeneralizedGaussianKernel().withParameters(Map.of("alpha", 4.0));

    @Property(seed = "1", tries = 120)
    void theoremB1StretchesNoRowBeyondTheLipschitzConstant(@ForAll long seed, @ForAll boolean relax) {
        Random random = new Random(seed);
        int d = 2 + random.nextInt(30);
        double[][] rows = Scene.normal(random, 2 + random.nextInt(random.nextBoolean() ? 10 : 300), d);
        double epsilon = Math.pow(10, -1 - 2 * random.nextDouble());
        // Wide sketches have L near 1, which leaves no room; narrow ones are what searches use.
        int w = random.nextBoolean() ? 2 + random.nextInt(d) : 300;
        Scene scene = new Scene(PointSet.of(rows), NOT_CONVEX, 0.3 * Math.sqrt(d), new GaussianSketch(), w, seed);
        double[] z = scene.project(Scene.normal(random, 1, d))[0];

        double[] y = kirszbraun(epsilon, relax).recover(scene.context(z))[0];

        double allowed = (1 + epsilon) * scene.ratios().getMax();
        double stretch = scene.stretch(z, y);
        assertThat(stretch).isLessThanOrEqualTo(allowed * (1 + 1e-6));
        assertThat(scene.figure("stretch")).isCloseTo(stretch, withinPercentage(1e-3));
        if (!relax) {
            assertThat(stretch / scene.figure("leastStretch")).isBetween(1 - 1e-6, 1 + epsilon + 1e-6);
        }
        double[] mean = scene.context(z).weightedMeans(new double[][] {z})[0];
        Statistics.collect(scene.stretch(z, mean) > allowed ? "the mean would not do" : "it would");
        Statistics.coverage(cases -> cases.check("the mean would not do").percentage(share -> share > 30));
    }

    /**
     * No random sketch of a workable size has the distortion that the theorem asks for. So the rows lie in a tilted
     * plane, and the sketch is that plane with one direction stretched by up to the γ of Theorem 3.1.
     */
    @Property(seed = "2", tries = 40)
    void theoremB2RecoversAnApproximateMode(@ForAll long seed, @ForAll boolean relax) {
        Random random = new Random(seed);
        int n = 5 + random.nextInt(8);
        double epsilon = 0.02 + 0.02 * random.nextDouble();
        // For exp(−t⁴), ξ(ε / 2n)⁴ = log(2n / ε), and −κ′(t) · t / κ(t) = 4t⁴ is largest at t = 2ξ.
        double gamma = epsilon / (2 * 64 * Math.log(2 * n / epsilon));
        double[][] axes = plane(random, 12);
        double[][] rows = new double[n][12];
        for (int i = 0; i < n; i++) {
            // A ring, so that no row is close to being a mode.
            double angle = 2 * Math.PI * (i + random.nextDouble()) / n;
            double radius = 0.6 + 0.1 * random.nextDouble();
            Arrays.setAll(rows[i], k -> 3 + radius * (Math.cos(angle) * axes[0][k] + Math.sin(angle) * axes[1][k]));
        }
        Sketch sketch = shape -> (input, output) -> {
            output[0] = dot(axes[0], input) * Math.sqrt(1 + 0.2 * gamma);
            output[1] = dot(axes[1], input) * Math.sqrt(1 + 0.8 * gamma);
        };
        Scene scene = new Scene(PointSet.of(rows), STEEP, 1, sketch, 2, 0);
        assertThat(scene.ratios().getMax()).isLessThanOrEqualTo(1);
        assertThat(scene.ratios().getMin()).isGreaterThanOrEqualTo(1 / (1 + gamma));

        Solution inSketch = prove(scene.sketch());
        double[][] z = {inSketch.candidates().get(0)};
        // The theorem covers any approximate maximiser. At an exact one the weighted mean would stay put, and pass.
        z[0][random.nextInt(2)] += 0.05 + 0.15 * random.nextDouble();
        double alpha = 1 - scene.sketch().values(z)[0] / inSketch.upperBound().orElseThrow();
        double[][] y = kirszbraun(gamma, relax).recover(scene.context(z));

        double promised =
                (1 - 2 * epsilon - alpha) * prove(scene.original()).upperBound().orElseThrow();
        assertThat(scene.original().values(y)[0]).isGreaterThanOrEqualTo(promised);
        double ofMean = scene.original().values(scene.context(z).weightedMeans(z))[0];
        boolean rowsFail = Arrays.stream(scene.original().values(rows)).allMatch(value -> value < promised);
        Statistics.collect(rowsFail && ofMean < promised);
        Statistics.coverage(
                neitherRowNorMeanWouldDo -> neitherRowNorMeanWouldDo.check(true).percentage(share -> share > 30));
    }

    private static Recovery kirszbraun(double epsilon, boolean relax) {
        return new KirszbraunRecovery().withParameters(Map.of("epsilon", epsilon, "relax", relax ? 1.0 : 0.0));
    }

    private static Solution prove(Density function) {
        record Problem(
                Density density,
                int modes,
                List<double[]> starts,
                long seed,
                double epsilon,
                boolean isOutOfTime,
                Progress progress)
                implements Solver.Context {}
        return ServiceLoader.load(Solver.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(solver -> solver.name().equals("branch-and-bound"))
                .findFirst()
                .orElseThrow()
                .solve(new Problem(function, 1, List.of(), 0, 0.002, false, Progress.NONE));
    }

    /** Returns two orthonormal vectors. */
    private static double[][] plane(Random random, int d) {
        double[][] axes = Scene.normal(random, 2, d);
        double along = dot(axes[0], axes[1]) / dot(axes[0], axes[0]);
        Arrays.setAll(axes[1], k -> axes[1][k] - along * axes[0][k]);
        for (double[] axis : axes) {
            double length = Math.sqrt(dot(axis, axis));
            Arrays.setAll(axis, k -> axis[k] / length);
        }
        return axes;
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
    }
}
