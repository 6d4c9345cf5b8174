package io.kdemode.engine.internal.index;

import io.kdemode.api.Neighbour;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.PointSupport;
import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;

/**
 * The density of some of the rows. Its own methods name rows by their indices in the whole.
 *
 * @param indexInWhole maps the index of a row of {@code density}
 */
public record RowSubset(DensityModel density, LongUnaryOperator indexInWhole) {
    private record Renumbered(long row, double distance, Optional<String> label) implements Neighbour {}

    List<List<Neighbour>> nearest(double[][] points, int count) {
        return density.nearest(points, count).stream().map(this::renumbered).toList();
    }

    /** Does what {@link DensityModel#supports} describes. */
    public List<PointSupport> supports(double[][] points, int nearest, boolean areCounts) {
        return density.supports(points, nearest, areCounts).stream()
                .map(found -> new PointSupport(found.value(), found.effectiveRows(), renumbered(found.nearest())))
                .toList();
    }

    private List<Neighbour> renumbered(List<Neighbour> rows) {
        return rows.stream()
                .<Neighbour>map(row -> new Renumbered(indexInWhole.applyAsLong(row.row()), row.distance(), row.label()))
                .toList();
    }
}
