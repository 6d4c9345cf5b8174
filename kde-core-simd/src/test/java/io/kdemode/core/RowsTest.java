package io.kdemode.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.kdemode.api.InputException;
import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.DensityModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Statistics, and the passes that pick rows. */
@org.junit.jupiter.api.Tag("each-width")
@net.jqwik.api.Tag("each-width")
class RowsTest {
    @Property(seed = "21", tries = 100)
    void columnsEqualTwoPassStatistics(@ForAll long seed) {
        Cases c = new Cases(seed);
        ColumnStatistics columns = c.model(2).columns();
        int[] live =
                IntStream.range(0, c.rows.length).filter(j -> c.weights[j] > 0).toArray();
        int k = c.rows[0].length - 1;
        double total = Arrays.stream(c.weights).sum();
        double mean = Arrays.stream(live)
                .mapToDouble(j -> c.weights[j] / total * c.rows[j][k])
                .sum();
        double deviation = Math.sqrt(Arrays.stream(live)
                .mapToDouble(j -> c.weights[j] / total * Math.pow(c.rows[j][k] - mean, 2))
                .sum());
        assertThat(columns.rows()).isEqualTo(live.length);
        assertThat(columns.totalWeight()).isCloseTo(total, withinPercentage(1e-10));
        assertThat(columns.mean()[k]).isCloseTo(mean, within(1e-13 * (Math.abs(mean) + deviation)));
        assertThat(columns.deviation()[k]).isCloseTo(deviation, within(1e-13 * (Math.abs(mean) + deviation)));
        assertThat(columns.min()[k])
                .isEqualTo(
                        Arrays.stream(live).mapToDouble(j -> c.rows[j][k]).min().orElseThrow());
        assertThat(columns.max()[k])
                .isEqualTo(
                        Arrays.stream(live).mapToDouble(j -> c.rows[j][k]).max().orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY, 1e200})
    void theFirstBadNumberIsNamedWhateverItsWeight(double bad) {
        double[][] rows = Cases.normal(2000, 3, 1);
        rows[700][1] = bad;
        rows[1900][0] = bad;
        double[] weights = new double[rows.length];
        weights[0] = 1;
        for (PointSet set : List.of(PointSet.of(rows), PointSet.of(rows).withWeights(weights))) {
            assertThatThrownBy(() -> Cases.gaussian(set, 1))
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith("row 701, column 2 is " + bad);
        }
    }

    @Test
    void badWeightsBandwidthsAndPointsAreRefused() {
        PointSet rows = PointSet.of(new double[] {1, 2}, 1);
        assertThatThrownBy(() -> Cases.gaussian(rows.withWeights(0, 0), 1)).hasMessageContaining("weight");
        assertThatThrownBy(() -> Cases.gaussian(rows.withWeights(1e308, 1e308), 1))
                .hasMessageContaining("add up");
        assertThatThrownBy(() -> Cases.gaussian(rows, 0)).hasMessageContaining("bandwidth must be positive");
        assertThatThrownBy(() -> Cases.gaussian(rows, 1e-200)).hasMessageContaining("rescale");
        assertThatThrownBy(() -> Cases.gaussian(rows, 1).values(new double[][] {{1, 2}}))
                .hasMessageContaining("point 1 has 2 columns");
        assertThatThrownBy(() -> Cases.gaussian(rows, 1).steps(new double[][] {{Double.NaN}}))
                .hasMessageContaining("point 1, column 1 is NaN");
    }

    @Property(seed = "22", tries = 100)
    void nearestRowsEqualASort(@ForAll long seed, @ForAll @IntRange(min = 0, max = 20) int count) {
        Cases c = new Cases(seed);
        List<List<Neighbour>> nearest = c.model(2).nearest(c.points, count);
        for (int b = 0; b < c.points.length; b++) {
            double[] x = c.points[b];
            double[] sorted = IntStream.range(0, c.rows.length)
                    .filter(j -> c.weights[j] > 0)
                    .mapToDouble(j -> Cases.distance(x, c.rows[j]))
                    .sorted()
                    .limit(count)
                    .toArray();
            assertThat(nearest.get(b)).hasSize(sorted.length);
            for (int i = 0; i < sorted.length; i++) {
                Neighbour found = nearest.get(b).get(i);
                assertThat(found.distance()).isCloseTo(sorted[i], within(1e-13 * sorted[i]));
                assertThat(Cases.distance(x, c.rows[(int) found.row()]))
                        .isCloseTo(sorted[i], within(1e-13 * sorted[i]));
            }
        }
    }

    @Test
    void equallyNearRowsComeInOrderWithTheirLabels() {
        PointSet rows = PointSet.of(new double[2000], 1)
                .withLabels(IntStream.range(0, 2000).mapToObj(i -> "r" + i).toList());
        assertThat(Cases.gaussian(rows, 1).nearest(new double[][] {{1}}, 3).get(0))
                .extracting(row -> row.label().orElseThrow())
                .containsExactly("r0", "r1", "r2");
    }

    @Test
    void samplesFollowTheWeights() {
        DensityModel model = Cases.gaussian(PointSet.of(new double[4], 1).withWeights(1, 0, 6, 3), 1);
        int[] firsts = new int[4];
        for (int seed = 0; seed < 4000; seed++) {
            long[] drawn = model.sample(9, seed);
            assertThat(drawn).containsExactlyInAnyOrder(0, 2, 3);
            firsts[(int) drawn[0]]++;
        }
        // About five standard deviations.
        assertThat(firsts[2]).isBetween(2250, 2550);
        assertThat(firsts[0]).isBetween(300, 500);
    }

    @Test
    void crowdedRowsLeadToAClusterOfThreeAmongThousands() {
        double[][] rows = Cases.normal(12_000, 24, 3);
        rows[5000] = Arrays.stream(rows[10]).map(x -> x + 0.01).toArray();
        rows[11_000] = Arrays.stream(rows[10]).map(x -> x - 0.01).toArray();
        assertThat(Cases.gaussian(PointSet.of(rows), 0.5).crowdedRows(4, 0)).containsAnyOf(10, 5000, 11_000);
    }

    @Test
    void equalRowsDoNotStallTheTrees() {
        assertThat(Cases.gaussian(PointSet.of(new float[60_000], 2), 1).crowdedRows(8, 0))
                .hasSize(8)
                .doesNotHaveDuplicates();
    }
}
