package io.kdemode.core.simd;

import static io.kdemode.core.simd.TileOps.DOUBLE_PANEL;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

/** The vector loops against the scalar ones, bit for bit. */
@Tag("each-width")
@Tag("vector-only")
class PairOpsTest {
    @Property(seed = "2", tries = 100)
    void bothFormsGiveTheSameBits(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 50) int count,
            @ForAll @IntRange(min = 1, max = 128) int length) {
        assertThat(results(VectorPairOps.INSTANCE, seed, count, length))
                .usingRecursiveComparison()
                .isEqualTo(results(ScalarPairOps.INSTANCE, seed, count, length));
    }

    private static List<Object> results(PairOps ops, long seed, int count, int length) {
        Random random = new Random(seed);
        int capacity = TileOps.padded(count);
        double[] byRow = numbers(random, capacity);
        double[] byPoint = numbers(random, DOUBLE_PANEL);
        double[] dots = numbers(random, capacity * DOUBLE_PANEL);
        double[] tile = numbers(random, capacity * length);
        ops.addDots(tile, count, length, numbers(random, length * DOUBLE_PANEL), dots);
        double[] squares = new double[count * DOUBLE_PANEL];
        ops.dotsToSquares(dots, count, byRow, byPoint, squares);
        int[] rows = new int[capacity];
        int selected = ops.selectRows(dots, count, byRow, byPoint, 3, 0.1, rows);
        double[] pointSums = numbers(random, DOUBLE_PANEL);
        ops.addToPoints(squares, count, byRow, pointSums);
        double[] rowSums = numbers(random, count * DOUBLE_PANEL / 2);
        ops.addToRows(squares, count, byPoint, rowSums);
        return List.of(Arrays.copyOf(dots, squares.length), squares, Arrays.copyOf(rows, selected), pointSums, rowSums);
    }

    private static double[] numbers(Random random, int count) {
        return random.doubles(count, -1, 0.5).toArray();
    }
}
