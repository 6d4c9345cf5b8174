package io.kdemode.core.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The vector loops against the scalar ones, bit for bit, and the series against the library's functions. */
@org.junit.jupiter.api.Tag("each-width")
@net.jqwik.api.Tag("each-width")
class TileOpsTest {
    private static final int P = TileOps.PANEL;
    private static final int OFFSET = 5;

    @Test
    void theExpectedBackEndLoaded() {
        assertThat(TileOpsProvider.name())
                .matches("vector".equals(System.getProperty("expected.backend")) ? "vector-\\d+" : "scalar");
        assertThat(TileOpsProvider.ops(1).getClass().getSimpleName())
                .isEqualToIgnoringCase(System.getProperty("expected.backend") + "TileOps");
    }

    @Test
    @org.junit.jupiter.api.Tag("vector-only")
    void vectorsHaveTheWidthThatTheBuildAskedFor() {
        HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        // HotSpot lowers MaxVectorSize to what the processor has. The first AVX has no 256-bit integer vectors.
        boolean firstAvx = System.getProperty("os.arch").matches("amd64|x86_64")
                && vm.getVMOption("UseAVX").getValue().equals("1");
        int available = firstAvx
                ? 128
                : Byte.SIZE * Integer.parseInt(vm.getVMOption("MaxVectorSize").getValue());
        int expected = Integer.getInteger("expected.bits", available);
        assumeTrue(expected <= available, "this processor has no vectors of " + expected + " bits");

        assertThat(TileOpsProvider.name()).isEqualTo("vector-" + expected);
        assertThat(VectorTileOps.LANES * Float.SIZE).isEqualTo(expected);
    }

    @Property(seed = "1", tries = 300)
    @net.jqwik.api.Tag("vector-only")
    void bothFormsGiveTheSameBits(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 50) int count,
            @ForAll @IntRange(min = 1, max = 100) int d) {
        List<Object> scalar = results(new ScalarTileOps(), seed, count, d);
        for (TileOps ops : List.of(VectorTileOps.INSTANCE, VectorTileOps.FOR_LONG_RUNS)) {
            assertThat(results(ops, seed, count, d)).usingRecursiveComparison().isEqualTo(scalar);
        }
    }

    private static List<Object> results(TileOps ops, long seed, int count, int d) {
        Random random = new Random(seed);
        float[] tile = floats(random, TileOps.padded(count) * d + 12 + OFFSET);
        float[] panel = floats(random, d * P);
        float[] point = floats(random, d);
        float[] norms = new float[count];
        float[] terms = new float[TileOps.padded(count) * P];
        float[] lanes = floats(random, P);
        List<Object> all = new ArrayList<>();
        Runnable note = () -> all.add(Arrays.copyOf(terms, count * P));
        ops.centre(tile, 0, count, point, 0.5f, tile, norms);
        ops.distances(tile, count, d, panel, P, 0.3f, terms);
        note.run();
        ops.dotsFromMemory(tile, OFFSET, count, d, panel, P, floats(random, 6 * P), terms);
        note.run();
        ops.dots(tile, OFFSET, count, d, panel, P, terms);
        note.run();
        ops.dotsToDistances(terms, count, norms, lanes, 2.7f);
        all.add(ops.least(terms, count));
        float[] logs = new float[count * P];
        ops.log(terms, count * P, logs);
        ops.exp(terms, count * P, -1, terms);
        note.run();
        float[] across = floats(random, count * P);
        ops.weighLanes(terms, count, lanes, across);
        ops.weigh(terms, count, norms, lanes);
        float[] sums = floats(random, TileOps.padded(d) * P);
        ops.addRows(tile, OFFSET, count, d, terms, P, sums);
        int[] starts = random.ints(count, 0, tile.length - d + 1).toArray();
        float[][] toPoints = new float[2][count * P / 2];
        ops.distancesTo(tile, starts, count, new float[][] {point, floats(random, d)}, 0.3f, toPoints);
        Arrays.stream(toPoints).forEach(squares -> all.add(Arrays.copyOf(squares, count)));
        ops.addRows(tile, starts, count, norms, floats(random, d), point);
        double[] widened = new double[count * d];
        ops.widen(tile, tile.length - widened.length, widened.length, widened);
        all.addAll(List.of(tile, norms, logs, across, lanes, Arrays.copyOf(sums, d * P), point, widened));

        double[] doubles = random.doubles(TileOps.padded(count) * d).toArray();
        double[] origin = random.doubles(d).toArray();
        double[] t = new double[TileOps.padded(count) * TileOps.DOUBLE_PANEL];
        ops.distances(
                doubles, count, d, random.doubles(d * TileOps.DOUBLE_PANEL).toArray(), TileOps.DOUBLE_PANEL, t);
        ops.expNegated(t, count * TileOps.DOUBLE_PANEL, t);
        double[] toOrigin = new double[count];
        ops.distancesTo(doubles, count, origin, toOrigin);
        double[] moment = new double[d];
        ops.addRow(doubles, (count - 1) * d, origin, 0.7, moment);
        all.addAll(List.of(Arrays.copyOf(t, count * TileOps.DOUBLE_PANEL), toOrigin, moment));
        all.add(ops.project(doubles, (count - 1) * d, origin, moment, new double[TileOps.DOUBLE_PANEL]));
        RunningMoments moments = RunningMoments.empty(d, count);
        Arrays.setAll(moments.shares(), row -> 1.0 / (row + 1));
        Arrays.setAll(moments.factors(), row -> row / (row + 1.0));
        ops.addToMoments(doubles, count, moments);
        ops.addToMoments(tile, OFFSET, count, widened.clone(), moments);
        moments.joinRanges();
        all.addAll(List.of(moments.mean(), moments.squares(), moments.min(), moments.max()));
        double[] fromFloats = new double[count];
        ops.distancesTo(tile, OFFSET, count, origin, widened.clone(), fromFloats);
        float[] flushed = floats(random, count + P);
        ops.flushTiny(flushed, count, 0.25f);
        all.addAll(List.of(fromFloats, Arrays.copyOf(flushed, count)));
        return all;
    }

    @Test
    void theSeriesAreAccurateOverTheirWholeRange() {
        TileOps ops = TileOpsProvider.ops(1);
        int count = 640 * P;
        float[] x = new float[count];
        double[] doubles = new double[count];
        for (int i = 0; i < count; i++) {
            x[i] = -69 + 149f * i / count;
            doubles[i] = 700.0 * i / count;
        }
        float[] powers = new float[count];
        float[] logs = new float[count];
        double[] decays = new double[count];
        ops.exp(x, count, 1, powers);
        ops.log(powers, count, logs);
        ops.expNegated(doubles, count, decays);
        for (int i = 0; i < count; i++) {
            assertThat(powers[i] / Math.exp(x[i])).isCloseTo(1, within(4e-7));
            assertThat((double) logs[i]).isCloseTo(Math.log(powers[i]), within(3e-7 * Math.abs(logs[i])));
            assertThat(decays[i] / Math.exp(-doubles[i])).isCloseTo(1, within(2e-14));
        }
    }

    @Test
    void whatWouldUnderflowIsZero() {
        float[] x = new float[P];
        double[] doubles = new double[P];
        for (int i = 0; i < P; i++) {
            x[i] = 70 * (float) Math.pow(100, i);
            doubles[i] = 701 * Math.pow(1e50, i);
        }
        TileOpsProvider.ops(1).exp(x, P, -1, x);
        TileOpsProvider.ops(1).expNegated(doubles, P, doubles);
        assertThat(x).containsOnly(0);
        assertThat(doubles).containsOnly(0);
    }

    private static float[] floats(Random random, int length) {
        float[] numbers = new float[length];
        for (int i = 0; i < length; i++) {
            numbers[i] = (float) random.nextGaussian();
        }
        return numbers;
    }
}
