package io.kdemode.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.SketchedDensity;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Recovery;
import io.kdemode.api.spi.Sketch;
import io.kdemode.core.kernel.BoxKernel;
import io.kdemode.core.kernel.GeneralizedGaussianKernel;
import io.kdemode.core.sketch.GaussianSketch;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Projection, and the passes that read a row beside its image. */
@org.junit.jupiter.api.Tag("each-width")
@net.jqwik.api.Tag("each-width")
class SketchedTest {
    @Property(seed = "41", tries = 100)
    void imagesDifferAsTheMapSays(@ForAll long seed, @ForAll @IntRange(min = 1, max = 70) int width) {
        Cases c = new Cases(seed);
        List<Sketch> sketches = ServiceLoader.load(Sketch.class).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
        Sketch sketch = sketches.get(Math.floorMod(seed, sketches.size()));
        int d = c.rows[0].length;
        int last = IntStream.range(0, c.rows.length)
                .filter(j -> c.weights[j] > 0)
                .max()
                .orElseThrow();
        double[] gap = IntStream.range(0, d)
                .mapToDouble(k -> c.rows[last][k] - c.rows[0][k])
                .toArray();
        double[] expected = new double[width];
        sketch.draw(Sketch.Context.of(d, width, seed)).apply(gap, expected);
        try (SketchedDensity sketched = c.model(2).sketch(sketch, width, seed)) {
            PointSet images = sketched.density().rows(0, last);
            double[] found = IntStream.range(0, width)
                    .mapToDouble(j -> images.row(1)[j] - images.row(0)[j])
                    .toArray();
            assertThat(Cases.distance(found, expected)).isLessThan(1e-2 * c.bandwidth);
            assertThat(images.weight(1)).isEqualTo(c.weights[last]);
            assertThat(Cases.distance(sketched.project(new double[][] {c.rows[last]})[0], images.row(1)))
                    .isLessThan(1e-3 * c.bandwidth);
        }
    }

    @Property(seed = "42", tries = 60)
    void weightedMeansAndStretchesEqualPlainOnes(@ForAll long seed) {
        Cases c = new Cases(seed);
        try (SketchedDensity sketched = Cases.gaussian(c.set, c.bandwidth).sketch(new GaussianSketch(), 20, seed)) {
            PointSet images = sketched.density().points().orElseThrow();
            double[][] low = sketched.project(c.points);
            Recovery.Context context = sketched.recovery(low, (name, value) -> {});
            int b = low.length - 1;
            double[] gradientWeights = IntStream.range(0, c.rows.length)
                    .mapToDouble(j ->
                            c.weights[j] * Math.exp(-Math.pow(Cases.distance(low[b], images.row(j)) / c.bandwidth, 2)))
                    .toArray();
            double total = Arrays.stream(gradientWeights).sum();
            double[] mean = IntStream.range(0, c.points[b].length)
                    .mapToDouble(k -> IntStream.range(0, gradientWeights.length)
                            .mapToDouble(j -> gradientWeights[j] / total * c.rows[j][k])
                            .sum())
                    .toArray();
            assertThat(Cases.distance(context.weightedMeans(low)[b], mean)).isLessThan(2e-2 * c.bandwidth);

            double[][] away = Arrays.stream(c.points)
                    .map(x -> Arrays.stream(x).map(v -> v + c.bandwidth).toArray())
                    .toArray(double[][]::new);
            IntToDoubleFunction stretch =
                    j -> Cases.distance(away[b], c.rows[j]) / Cases.distance(low[b], images.row(j));
            double most = IntStream.range(0, gradientWeights.length)
                    .filter(j -> c.weights[j] > 0)
                    .mapToDouble(stretch)
                    .max()
                    .orElseThrow();
            assertThat(stretch.applyAsDouble((int) context.mostStretched(low, away, 2)[b][0]))
                    .isGreaterThanOrEqualTo(most * (1 - 1e-12));
        }
    }

    @Test
    void withoutGradientWeightOrOnACuspTheAnswerIsTheNearestRow() {
        double[][] rows = Cases.normal(50, 6, 1);
        for (Kernel kernel : List.of(new BoxKernel(), new GeneralizedGaussianKernel())) {
            try (SketchedDensity sketched =
                    Cases.BACKEND.model(PointSet.of(rows), kernel, 2, 1).sketch(new GaussianSketch(), 4, 0)) {
                double[][] low = {sketched.density().rows(17).row(0)};
                assertThat(sketched.recovery(low, (name, value) -> {}).weightedMeans(low)[0])
                        .containsExactly(rows[17]);
            }
        }
    }
}
