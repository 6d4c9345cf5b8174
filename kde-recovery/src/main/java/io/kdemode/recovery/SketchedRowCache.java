package io.kdemode.recovery;

import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.spi.Recovery;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.eclipse.collections.api.map.primitive.MutableLongObjectMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;

/** Fetches and caches rows for a batch of candidates. Candidates near the same peak need the same rows. */
final class SketchedRowCache {
    private final Recovery.Context context;
    private final MutableLongObjectMap<SketchedRow> known = new LongObjectHashMap<>();

    SketchedRowCache(Recovery.Context context) {
        this.context = context;
    }

    /** Returns, for each point of the sketch, the row whose image is nearest, and after it the most stretched rows. */
    List<List<SketchedRow>> nearestThenMostStretched(double[][] sketchPoints, double[][] originalPoints, int count) {
        List<List<Neighbour>> nearest = context.sketch().nearest(sketchPoints, 1);
        long[][] stretched = context.mostStretched(sketchPoints, originalPoints, count);
        long[][] indices = new long[stretched.length][];
        Arrays.setAll(
                indices,
                c -> LongStream.concat(LongStream.of(nearest.get(c).get(0).row()), Arrays.stream(stretched[c]))
                        .toArray());
        return fetch(indices);
    }

    /** Returns the rows that {@link Recovery.Context#mostStretched} names. */
    List<List<SketchedRow>> mostStretched(double[][] sketchPoints, double[][] originalPoints, int count) {
        return fetch(context.mostStretched(sketchPoints, originalPoints, count));
    }

    private List<List<SketchedRow>> fetch(long[][] indices) {
        long[] missing = Arrays.stream(indices)
                .flatMapToLong(Arrays::stream)
                .filter(index -> !known.containsKey(index))
                .sorted()
                .distinct()
                .toArray();
        if (missing.length > 0) {
            PointSet originals = context.original().rows(missing);
            PointSet images = context.sketch().rows(missing);
            for (int i = 0; i < missing.length; i++) {
                known.put(missing[i], new SketchedRow(missing[i], originals.row(i), images.row(i)));
            }
        }
        return Arrays.stream(indices)
                .map(some -> Arrays.stream(some).mapToObj(known::get).toList())
                .toList();
    }
}
