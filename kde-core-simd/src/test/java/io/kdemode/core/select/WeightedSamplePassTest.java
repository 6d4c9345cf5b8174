package io.kdemode.core.select;

import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Dataset;
import io.kdemode.core.data.LocalDataset;
import io.kdemode.core.statistics.ColumnStatisticsPass;
import io.kdemode.core.statistics.DataExtent;
import java.util.Comparator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class WeightedSamplePassTest {
    private static final int ROWS = 5000;

    @Test
    void equalWeightsDrawTheRowsWithTheLeastRandomNumbers() {
        Dataset rows = new LocalDataset(PointSet.of(new double[ROWS], 1), 2);
        DataExtent extent = DataExtent.of(ColumnStatisticsPass.over(rows), ROWS);
        for (int count : new int[] {0, 1, 31, 2000, ROWS - 1, ROWS, Integer.MAX_VALUE}) {
            long mixed = WeightedSamplePass.mix(count);
            long[] expected = LongStream.range(0, ROWS)
                    .boxed()
                    .sorted(Comparator.comparingDouble(row -> WeightedSamplePass.uniform(mixed, row)))
                    .limit(count)
                    .mapToLong(Long::longValue)
                    .toArray();
            assertThat(WeightedSamplePass.draw(rows, extent, count, count)).isEqualTo(expected);
        }
    }
}
