package io.kdemode.core;

import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.SketchedDensity;
import io.kdemode.api.spi.Recovery;
import io.kdemode.core.pass.Projection;
import io.kdemode.core.pass.Stretch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;

/** A density beside its sketch, with the passes that read a row and its image together. */
record SketchedModel(PassModel original, PassModel density, Projection projection) implements SketchedDensity {
    /** A point this many bandwidths from a row, or fewer, sits on it. */
    private static final double ON_ROW = 1e-5;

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

    private record Context(PassModel original, PassModel sketch, double[][] given, ObjDoubleConsumer<String> figures)
            implements Recovery.Context {
        @Override
        public double[][] points() {
            return Arrays.stream(given).map(double[]::clone).toArray(double[][]::new);
        }

        @Override
        public double[][] weightedMeans(double[][] sketchPoints) {
            List<Optional<double[]>> means =
                    sketch.evaluator().sourceMeans(sketch.checked(sketchPoints), original.extent());
            boolean cusp = sketch.kernel().derivative(0) == Double.NEGATIVE_INFINITY;
            double[][] result = new double[sketchPoints.length][];
            Arrays.setAll(result, b -> means.get(b).orElse(sketchPoints[b]));
            if (cusp || means.stream().anyMatch(Optional::isEmpty)) {
                List<List<Neighbour>> nearest = sketch.nearest(sketchPoints, 1);
                PointSet rows = original.rows(
                        nearest.stream().mapToLong(list -> list.get(0).row()).toArray());
                for (int b = 0; b < result.length; b++) {
                    if (means.get(b).isEmpty()
                            || (cusp && nearest.get(b).get(0).distance() <= ON_ROW * sketch.bandwidth())) {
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
            return Stretch.find(
                    sketch.dataset(),
                    sketch.checked(sketchPoints),
                    original.checked(originalPoints),
                    PassModel.checked(count));
        }

        @Override
        public void report(String name, double value) {
            figures.accept(name, value);
        }
    }
}
