package org.example.plugin;

import io.kdemode.api.PointSet;
import io.kdemode.api.spi.Recovery;
import java.util.stream.IntStream;

/** Returns the row that is nearest in the sketch. Without refinement, the mode is then always an actual row. */
public final class NearestRowRecovery implements Recovery {
    @Override
    public String description() {
        return "the row that is nearest in the sketch";
    }

    @Override
    public double[][] recover(Context context) {
        long[] nearest = context.sketch().nearest(context.points(), 1).stream()
                .mapToLong(neighbours -> neighbours.get(0).row())
                .toArray();
        PointSet rows = context.original().rows(nearest);
        return IntStream.range(0, nearest.length).mapToObj(rows::row).toArray(double[][]::new);
    }
}
