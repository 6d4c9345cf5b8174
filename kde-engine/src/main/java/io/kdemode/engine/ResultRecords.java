package io.kdemode.engine;

import io.kdemode.api.Density;
import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.engine.internal.fit.FittedDensity;
import io.kdemode.engine.internal.score.PointScores;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/** Implements the exported result types, which are interfaces so that they can gain methods. */
final class ResultRecords {
    private ResultRecords() {}

    record FitOf(
            long size,
            int dimension,
            double totalWeight,
            String kernel,
            double bandwidth,
            Optional<BandwidthRule> bandwidthRule,
            Scale scale,
            Metric metric,
            Map<Integer, Double> periods,
            long seed,
            String backend)
            implements Fit {
        @Override
        public boolean isBandwidthAutomatic() {
            return bandwidthRule.isPresent();
        }
    }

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

    record ModeOf(
            double[] point,
            double value,
            OptionalDouble logDensity,
            boolean isConverged,
            double effectiveRows,
            boolean isWithinNoise,
            List<Neighbour> nearest)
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

    record NeighbourOf(long row, double distance, Optional<String> label) implements Neighbour {}

    record EstimateOf(FittedDensity fitted, Fit fit, List<String> warnings) implements DensityEstimate {
        @Override
        public Scores score(PointSet points) {
            return new ScoresOf(PointScores.at(points, fitted, fitted.options().progress()), false, fit, warnings);
        }

        @Override
        public Scores leaveOneOut() {
            return new ScoresOf(PointScores.leaveOneOut(fitted, fitted.options().progress()), true, fit, warnings);
        }

        @Override
        public Density density() {
            return fitted.density();
        }

        @Override
        public double[] toScaled(double[] point) {
            return fitted.toScaled(point);
        }

        @Override
        public double[] fromScaled(double[] point) {
            return fitted.fromScaled(point);
        }

        @Override
        public void close() {
            fitted.close();
        }
    }

    record ScoresOf(PointScores scores, boolean isLeaveOneOut, Fit fit, List<String> warnings) implements Scores {
        @Override
        public int size() {
            return scores.values().length;
        }

        @Override
        public double value(int point) {
            return scores.values()[point];
        }

        @Override
        public OptionalDouble logDensity(int point) {
            Objects.checkIndex(point, size());
            double[] logDensities = scores.logDensities();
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
