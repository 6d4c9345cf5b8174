package io.kdemode.engine.internal;

import io.kdemode.api.Neighbour;
import io.kdemode.engine.Clustering;
import io.kdemode.engine.Fit;
import io.kdemode.engine.Mode;
import io.kdemode.engine.ModeResult;
import io.kdemode.engine.Run;
import io.kdemode.engine.Scale;
import io.kdemode.engine.Scores;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/** The implementations of the exported result types. They are records here so that the exported ones can grow. */
final class Results {
    private Results() {}

    record FitOf(
            long size,
            int dimension,
            double totalWeight,
            String kernel,
            double bandwidth,
            boolean isBandwidthAutomatic,
            Scale scale,
            long seed,
            String backend)
            implements Fit {}

    record RunOf(
            String sketch,
            int dimension,
            String solver,
            Optional<String> recovery,
            Map<String, Double> seconds,
            Map<String, Double> figures)
            implements Run {}

    record ResultOf(
            List<Mode> modes,
            OptionalDouble upperBound,
            Optional<String> proof,
            Fit fit,
            Run run,
            List<String> warnings)
            implements ModeResult {}

    record ModeOf(double[] point, double value, OptionalDouble logDensity, boolean isConverged, List<Neighbour> nearest)
            implements Mode {
        @Override
        public double[] location() {
            return point.clone();
        }

        @Override
        public String toString() {
            int shown = 8;
            String start = Arrays.toString(Arrays.copyOf(point, Math.min(shown, point.length)));
            return "value " + value + " at " + (point.length > shown ? start.replace("]", ", ...]") : start);
        }
    }

    /** There are no log-densities when the kernel has no integral. */
    record ScoresOf(double[] values, double[] logDensities) implements Scores {
        @Override
        public int size() {
            return values.length;
        }

        @Override
        public double value(int point) {
            return values[point];
        }

        @Override
        public OptionalDouble logDensity(int point) {
            Objects.checkIndex(point, size());
            return logDensities.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(logDensities[point]);
        }

        @Override
        public String toString() {
            return size() + " scores";
        }
    }

    record ClusteringOf(
            List<Mode> modes,
            int[] clusters,
            int[] sizes,
            double[] weights,
            Optional<String> approximation,
            Fit fit,
            List<String> warnings)
            implements Clustering {
        @Override
        public int cluster(int row) {
            return clusters[row];
        }

        @Override
        public int size(int cluster) {
            return sizes[cluster];
        }

        @Override
        public double weight(int cluster) {
            return weights[cluster];
        }

        @Override
        public String toString() {
            return clusters.length + " rows in " + sizes.length + " clusters";
        }
    }
}
