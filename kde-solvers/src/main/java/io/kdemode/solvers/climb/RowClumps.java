package io.kdemode.solvers.climb;

import io.kdemode.api.Density;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.Interrupts;
import io.kdemode.api.internal.SpatialIndex;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;

/** Replaces rows that coincide, or nearly so, by one heavy row. Rounded measurements and counts form such clumps. */
final class RowClumps {
    private static final int MOST_CLUMPS = 4096;

    /** The most rows of the sample in which copies are looked for. */
    private static final int SAMPLED_ROWS = 1 << 15;

    /** Long rows make that sample smaller, so that it holds about this many numbers. */
    private static final int SAMPLED_NUMBERS = 1 << 17;

    private RowClumps() {}

    /**
     * Returns the heaviest clumps, heaviest first. They are the cubes of a spatial index, or else the distinct rows of a sample, so
     * they can only steer a search. There are none if no row of that sample repeats.
     */
    static Optional<PointSet> heaviest(Density density, long seed) {
        Optional<SpatialIndex> index = density instanceof DensityModel model ? model.index() : Optional.empty();
        return index.map(cubes -> cubes.centroids(1))
                .or(() -> distinctRows(density, seed))
                .map(RowClumps::heaviest);
    }

    private static Optional<PointSet> distinctRows(Density density, long seed) {
        int count = (int) Math.min(density.size(), Math.min(SAMPLED_ROWS, SAMPLED_NUMBERS / density.dimension() + 1));
        PointSet sample = density.rows(density.sample(count, seed));
        LongIntHashMap firstCopies = new LongIntHashMap(sample.size());
        for (int j = 0; j < sample.size(); j++) {
            firstCopies.getIfAbsentPut(hash(sample.row(j)), j);
        }
        if (firstCopies.size() == sample.size()) {
            return Optional.empty();
        }
        // Many peaks between clumps are about as high, and the sample's counts are too noisy to rank them.
        PointSet counted = density.points().orElse(sample);
        double[] weights = new double[sample.size()];
        for (int j = 0; j < counted.size(); j++) {
            Interrupts.check();
            int first = firstCopies.getIfAbsent(hash(counted.row(j)), -1);
            if (first >= 0) {
                weights[first] += counted.weight(j);
            }
        }
        return Optional.of(sample.withWeights(weights));
    }

    /** A collision would only misplace a start. Rounding leaves zeros of both signs, and adding zero makes them one. */
    private static long hash(double[] row) {
        long hash = 0;
        for (double coordinate : row) {
            hash = new SplittableRandom(hash ^ Double.doubleToRawLongBits(coordinate + 0.0)).nextLong();
        }
        return hash;
    }

    private static PointSet heaviest(PointSet clumps) {
        HeaviestFirst order = new HeaviestFirst(clumps);
        int[] kept = IntStream.range(0, Math.min(MOST_CLUMPS, clumps.size()))
                .map(order::get)
                .filter(j -> clumps.weight(j) > 0)
                .toArray();
        return PointSet.of(Arrays.stream(kept).mapToObj(clumps::row).toArray(double[][]::new))
                .withWeights(Arrays.stream(kept).mapToDouble(clumps::weight).toArray());
    }
}
