package io.kdemode.engine.internal.paper;

import io.kdemode.api.Density;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.Pass;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.engine.internal.plugin.BackendLoader;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The starts of section 7: random combinations of all the rows, or of two. The paper specifies neither the proportions
 * nor the coefficients. Here half the starts are of each kind, and the coefficients are uniform numbers scaled to sum
 * to one.
 */
final class RandomStarts {
    private RandomStarts() {}

    static double[][] draw(Density density, int count, SplittableRandom random, int threads) {
        int blends = count / 2;
        double[][] starts = Arrays.copyOf(ofAllRows(density, blends, random.nextLong(), threads), count);
        int pairs = count - blends;
        PointSet ends = density.rows(density.sample(2 * pairs, random.nextLong()));
        for (int i = 0; i < pairs; i++) {
            // If there are too few rows for disjoint pairs, draw with replacement.
            boolean enough = ends.size() == 2 * pairs;
            double[] start = ends.row(enough ? 2 * i : random.nextInt(ends.size()));
            double[] other = ends.row(enough ? 2 * i + 1 : random.nextInt(ends.size()));
            double share = random.nextDouble();
            starts[blends + i] = VectorMath.between(start, other, share);
        }
        return starts;
    }

    private static double[][] ofAllRows(Density density, int count, long seed, int threads) {
        int d = density.dimension();
        try (Dataset rows = BackendLoader.backend().dataset(density.points().orElseThrow(), threads)) {
            return Arrays.stream(rows.run(new RandomSums(count, seed)))
                    .map(sum -> Arrays.stream(sum, 0, d).map(x -> x / sum[d]).toArray())
                    .toArray(double[][]::new);
        }
    }

    /** Computes {@code count} randomly weighted sums of the rows. The last entry of each is the sum of its weights. */
    private record RandomSums(int count, long seed) implements Pass<double[][]> {
        @Override
        public double[][] apply(RowBlock block) {
            PointSet rows = block.rows();
            int d = rows.dimension();
            double[][] sums = new double[count][d + 1];
            double[] row = new double[d + 1];
            for (int j = 0; j < rows.size(); j++) {
                rows.read(j, j + 1, row);
                row[d] = 1;
                SplittableRandom random = new SplittableRandom(seed + block.index(j));
                for (double[] sum : sums) {
                    VectorMath.add(sum, rows.weight(j) * (1 - random.nextDouble()), row);
                }
            }
            return sums;
        }

        @Override
        public double[][] merge(double[][] earlier, double[][] later) {
            for (int i = 0; i < count; i++) {
                VectorMath.add(earlier[i], 1, later[i]);
            }
            return earlier;
        }
    }
}
