package io.kdemode.engine.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.Dataset;
import io.kdemode.engine.Plugins;
import io.kdemode.engine.internal.plugin.BackendLoader;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class WeightedQuantilesTest {
    @Property(seed = "1", tries = 60)
    void equalThoseOfTheSortedCopies(@ForAll @IntRange(min = 1, max = 6000) int n, @ForAll long seed) {
        Random random = new Random(seed);
        double[][] rows = new double[n][];
        Arrays.setAll(rows, i -> new double[] {
            random.nextGaussian(),
            random.nextInt(3) - 1,
            1e12 + random.nextDouble(),
            Math.scalb(random.nextGaussian(), random.nextInt(800) - 400)
        });
        double[] weights = random.ints(n, 0, 4).asDoubleStream().toArray();
        weights[0] = 1;
        int[] copies = IntStream.range(0, n)
                .flatMap(i -> IntStream.generate(() -> i).limit((long) weights[i]))
                .toArray();
        double[] levels = {0.25, 0.5, 0.75, 1};
        try (Dataset dataset = BackendLoader.backend().dataset(PointSet.of(rows).withWeights(weights), 2)) {
            ColumnStatistics columns = BackendLoader.backend()
                    .model(dataset, Plugins.installed().kernel("gaussian"), 1, 2)
                    .columns();
            double[][] quantiles = WeightedQuantiles.ofColumns(dataset, columns, levels);
            long[] indices = WeightedQuantiles.ofIndices(dataset, columns, levels);
            for (int q = 0; q < levels.length; q++) {
                int place = (int) Math.ceil(levels[q] * copies.length) - 1;
                assertThat(indices[q]).isEqualTo(copies[place]);
                for (int k = 0; k < quantiles.length; k++) {
                    int column = k;
                    assertThat(quantiles[k][q])
                            .isEqualTo(Arrays.stream(copies)
                                    .mapToDouble(i -> rows[i][column])
                                    .sorted()
                                    .toArray()[place]);
                }
            }
        }
    }
}
