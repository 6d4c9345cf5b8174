package io.kdemode.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Recovery;
import io.kdemode.core.kernel.BoxKernel;
import io.kdemode.core.kernel.FlatTopKernel;
import io.kdemode.core.kernel.GaussianKernel;
import io.kdemode.core.sketch.GaussianSketch;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecoveriesTest {
    private static final Kernel FLAT_TOP = new FlatTopKernel();

    private final double[][] rows = Scene.normal(new Random(7), 500, 60);
    private final Recovery kirszbraun = new KirszbraunRecovery();

    @Test
    void bothAreFoundByName() {
        assertThat(ServiceLoader.load(Recovery.class))
                .extracting(Recovery::name)
                .containsExactly("mean-shift", "kirszbraun");
    }

    @Test
    void meanShiftWeighsTheRowsAsTheirImagesPull() {
        double[] weights = new Random(1).doubles(rows.length, 0, 2).toArray();
        Scene scene = scene(PointSet.of(rows).withWeights(weights), new GaussianKernel());
        double[] z = scene.image(0);
        double[] pulls = IntStream.range(0, rows.length)
                .mapToDouble(i -> weights[i] * Math.exp(-Scene.distance(z, scene.image(i)) / 81))
                .toArray();
        double total = Arrays.stream(pulls).sum();
        double[] expected = new double[60];
        Arrays.setAll(
                expected,
                k -> IntStream.range(0, rows.length)
                        .mapToDouble(i -> pulls[i] * rows[i][k] / total)
                        .sum());
        assertThat(new MeanShiftRecovery().recover(scene.context(z))[0]).containsExactly(expected, within(1e-5));
    }

    @Test
    void meanShiftRefusesAKernelThatIsNotConvex() {
        Scene scene = scene(PointSet.of(rows), FLAT_TOP);
        assertThat(new MeanShiftRecovery().supports(FLAT_TOP)).isFalse();
        assertThatThrownBy(() -> new MeanShiftRecovery().recover(scene.context(new double[20])))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("flat-top", "kirszbraun");
    }

    @Test
    void theImageOfARowGoesBackToThatRow() {
        Scene scene = scene(PointSet.of(rows), FLAT_TOP);
        double[][] points = kirszbraun.recover(scene.context(scene.image(3), new double[20], scene.image(9)));
        assertThat(points[0]).containsExactly(rows[3]);
        assertThat(points[2]).containsExactly(rows[9]);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void rowsThatAreAllEqualAreTheAnswer(int n) {
        Arrays.fill(rows, rows[0]);
        Scene scene = scene(PointSet.of(Arrays.copyOf(rows, n)), FLAT_TOP);
        double[] beside = new double[20];
        beside[0] = 1;
        for (double[] point : kirszbraun.recover(scene.context(scene.image(0), beside))) {
            assertThat(point).containsExactly(rows[0], within(1e-6));
        }
    }

    @Test
    void theBoundHoldsBesideARowAndOnALargeOffset() {
        Arrays.stream(rows).forEach(row -> Arrays.setAll(row, k -> row[k] + 1e7));
        Scene scene = scene(PointSet.of(rows), new BoxKernel());
        double[] beside = scene.image(4);
        beside[0] += 1e-3;
        double[][] sources = {beside, new double[20]};
        double[][] points = kirszbraun.recover(scene.context(sources));
        double allowed = 1.01 * scene.ratios().getMax();
        assertThat(scene.stretch(sources[0], points[0])).isLessThanOrEqualTo(allowed);
        assertThat(scene.stretch(sources[1], points[1])).isLessThanOrEqualTo(allowed);
    }

    @Test
    void theUsualCaseTakesOnePassForTheStretchAndBeatsThePlainMinimiser() {
        Scene scene = scene(PointSet.of(rows), FLAT_TOP);
        double[][] sources = {new double[20], new double[20]};
        sources[1][0] = 0.5;
        Recovery.Context context = scene.context(sources);
        List<String> calls = new ArrayList<>();
        InvocationHandler recorder = (proxy, method, args) -> {
            calls.add(method.getName());
            return method.invoke(context, args);
        };
        double[][] relaxed = kirszbraun.recover((Recovery.Context)
                Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {Recovery.Context.class}, recorder));
        double[][] plain = ((Recovery) kirszbraun.withParameters(Map.of("relax", 0.0))).recover(context);

        assertThat(calls).containsOnlyOnce("weightedMeans", "mostStretched");
        assertThat(scene.original().values(relaxed)[0])
                .isGreaterThan(scene.original().values(plain)[0]);
    }

    @ParameterizedTest
    @CsvSource({"epsilon, 0", "epsilon, 2", "relax, 0.5"})
    void refusesParametersOutOfRange(String key, double value) {
        assertThatThrownBy(() -> kirszbraun.withParameters(Map.of(key, value)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(key);
    }

    private static Scene scene(PointSet points, Kernel kernel) {
        return new Scene(points, kernel, 9, new GaussianSketch(), 20, 0);
    }
}
