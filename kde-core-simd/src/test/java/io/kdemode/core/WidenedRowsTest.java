package io.kdemode.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.GatheredRows;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.core.kernel.GaussianKernel;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Float64 passes over float32 rows, against the same passes over a float64 copy. */
@Tag("each-width")
class WidenedRowsTest {
    private static final int ROWS = 1203;

    private static float[] numbers(int d) {
        Random random = new Random(d);
        float[] numbers = new float[ROWS * d];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = (float) random.nextGaussian(1000, 1);
        }
        return numbers;
    }

    private static DensityModel density(PointSet rows) {
        return Cases.BACKEND.model(rows, new GaussianKernel(), 5, 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 16, 37, 200})
    void giveTheSameBits(int d) {
        PointSet stored = PointSet.of(numbers(d), d);
        PointSet copy = PointSet.of(VectorMath.rows(stored));
        double[] weights = new Random(1).ints(ROWS, 0, 40).asDoubleStream().toArray();
        compare(stored, copy);
        compare(new GatheredRows(stored, LongStream.range(0, ROWS).toArray()), copy);
        compare(stored.withWeights(weights), copy.withWeights(weights));
    }

    private static void compare(PointSet float32, PointSet float64) {
        DensityModel actual = density(float32);
        DensityModel expected = density(float64);
        assertThat(actual.columns()).usingRecursiveComparison().isEqualTo(expected.columns());
        double[][] points = VectorMath.rows(float64.slice(0, 2));
        assertThat(actual.values(points)).isEqualTo(expected.values(points));
        assertThat(actual.exactSteps(points).get(1).mean())
                .isEqualTo(expected.exactSteps(points).get(1).mean());
    }

    @ParameterizedTest
    @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY})
    void refuseANumberThatIsNotFinite(float bad) {
        int d = 37;
        for (int row : new int[] {0, 383, 500, ROWS - 1}) {
            for (int column : new int[] {0, 31, d - 1}) {
                float[] numbers = numbers(d);
                numbers[row * d + column] = bad;
                assertThatThrownBy(() -> density(PointSet.of(numbers, d)))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining("row " + (row + 1) + ", column " + (column + 1) + " is " + bad);
            }
        }
    }
}
