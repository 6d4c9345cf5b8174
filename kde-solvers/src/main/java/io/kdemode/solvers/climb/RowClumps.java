package io.kdemode.solvers.climb;

import io.kdemode.api.Density;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.SpatialIndex;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.collections.api.list.primitive.DoubleList;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;

/** Replaces rows that coincide, or nearly so, by one heavy row. Rounded measurements and counts form such clumps. */
final class RowClumps {
    private static final int MOST_CLUMPS = 4096;

    /** Copies are looked for in a sample of at most so many rows, and of about so many numbers at most. */
    private static final int SAMPLED_ROWS = 1 << 15;

    private static final int SAMPLED_NUMBERS = 1 << 18;

    /** With a greater share of distinct rows, the sample has too few copies to matter. */
    private static final double MOST_DISTINCT = 0.9;

    private RowClumps() {}

    /**
     * Returns the heaviest clumps, heaviest first. They are the cubes of a spatial index, or else the distinct rows of a sample, so
     * their weights can only steer a search. There are none if few rows of that sample are copies.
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
        Map<DoubleList, Double> weights = new LinkedHashMap<>();
        for (int j = 0; j < sample.size(); j++) {
            // Rounding leaves zeros of both signs, and adding zero makes them one.
            double[] row = Arrays.stream(sample.row(j)).map(x -> x + 0.0).toArray();
            weights.merge(new DoubleArrayList(row), sample.weight(j), Double::sum);
        }
        if (weights.size() > MOST_DISTINCT * sample.size()) {
            return Optional.empty();
        }
        double[][] rows = weights.keySet().stream().map(DoubleList::toArray).toArray(double[][]::new);
        return Optional.of(PointSet.of(rows)
                .withWeights(weights.values().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray()));
    }

    private static PointSet heaviest(PointSet clumps) {
        HeaviestFirst order = new HeaviestFirst(clumps);
        int[] kept = IntStream.range(0, Math.min(MOST_CLUMPS, clumps.size()))
                .map(order::get)
                .toArray();
        return PointSet.of(Arrays.stream(kept).mapToObj(clumps::row).toArray(double[][]::new))
                .withWeights(Arrays.stream(kept).mapToDouble(clumps::weight).toArray());
    }
}
