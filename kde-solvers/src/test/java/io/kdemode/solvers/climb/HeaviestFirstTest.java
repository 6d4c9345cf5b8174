package io.kdemode.solvers.climb;

import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.api.PointSet;
import io.kdemode.solvers.support.IndexSort;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class HeaviestFirstTest {
    /** The weights have few bits and many ties, and span a wide range. */
    @Property(seed = "3", tries = 50)
    void agreesWithAStableSortWhereverItIsFirstAsked(@ForAll long seed, @ForAll @IntRange(min = 1, max = 500) int n) {
        Random random = new Random(seed);
        double[] weights = IntStream.range(0, n)
                .mapToDouble(i -> Math.scalb(1.0 + random.nextInt(12), 40 * (random.nextInt(3) - 1)))
                .toArray();
        int[] expected = IndexSort.descending(n, i -> weights[i]);
        HeaviestFirst order = new HeaviestFirst(PointSet.of(new double[n], 1).withWeights(weights));

        int rank = random.nextInt(n);
        assertThat(order.get(rank)).isEqualTo(expected[rank]);
        assertThat(IntStream.range(0, n).map(order::get).toArray()).isEqualTo(expected);
    }
}
