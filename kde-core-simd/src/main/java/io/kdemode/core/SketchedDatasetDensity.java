package io.kdemode.core;

import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.KernelTraits;
import io.kdemode.api.internal.SketchedDensity;
import io.kdemode.api.spi.Recovery;
import io.kdemode.core.select.MostStretchedRowsPass;
import io.kdemode.core.sketch.SketchProjection;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;

/** A density and its sketch, with the passes that read the original and the sketched rows together. */
record SketchedDatasetDensity(DatasetDensity original, DatasetDensity density, SketchProjection projection)
        implements SketchedDensity {
    /** Under a kernel with a cusp, a point within this many bandwidths of a row is recovered as that row. */
    private static final double SNAP_RADIUS = 1e-5;

    @Override
    public double[][] project(double[][] points) {
        double[][] images = new double[points.length][];
        if (points.length > 0) {
            Arrays.setAll(images, projection.apply(PointSet.of(original.checked(points)))::row);
        }
        return images;
    }

    @Override
    public Recovery.Context recovery(double[][] points, ObjDoubleConsumer<String> report) {
        return new Context(original, density, points, report);
    }

    @Override
    public void close() {
        density.dataset().close();
    }

    private record Context(
            DatasetDensity original, DatasetDensity sketch, double[][] given, ObjDoubleConsumer<String> figures)
            implements Recovery.Context {
        @Override
        public double[][] points() {
            return Arrays.stream(given).map(double[]::clone).toArray(double[][]::new);
        }

        @Override
        public double[][] weightedMeans(double[][] sketchPoints) {
            List<Optional<double[]>> means =
                    sketch.evaluator().sourceMeans(sketch.checked(sketchPoints), original.extent());
            boolean cusp = KernelTraits.hasCusp(sketch.kernel());
            double[][] result = new double[sketchPoints.length][];
            Arrays.setAll(result, b -> means.get(b).orElse(sketchPoints[b]));
            if (cusp || means.stream().anyMatch(Optional::isEmpty)) {
                List<List<Neighbour>> nearest = sketch.nearest(sketchPoints, 1);
                PointSet rows = original.rows(
                        nearest.stream().mapToLong(list -> list.get(0).row()).toArray());
                for (int b = 0; b < result.length; b++) {
                    if (means.get(b).isEmpty()
                            || (cusp && nearest.get(b).get(0).distance() <= SNAP_RADIUS * sketch.bandwidth())) {
                        result[b] = rows.row(b);
                    }
                }
            }
            return result;
        }

        @Override
        public long[][] mostStretched(double[][] sketchPoints, double[][] originalPoints, int count) {
            if (sketchPoints.length != originalPoints.length) {
                throw new IllegalArgumentException("each point of the sketch needs one point of the original space");
            }
            return MostStretchedRowsPass.find(
                    sketch.dataset(),
                    sketch.checked(sketchPoints),
                    original.checked(originalPoints),
                    DatasetDensity.checked(count));
        }

        @Override
        public void report(String name, double value) {
            figures.accept(name, value);
        }
    }
}
