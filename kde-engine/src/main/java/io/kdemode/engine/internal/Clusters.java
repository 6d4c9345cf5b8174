package io.kdemode.engine.internal;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.engine.Clustering;
import io.kdemode.engine.Mode;
import io.kdemode.solvers.climb.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Groups the rows by the mode that each one climbs to. That takes time quadratic in n. Above a fixed amount of work only
 * some rows climb, still on the whole density: a random sample, and then the rows farthest from it, which find small
 * outlying clusters. The rest follow the nearest of those, and a second sample measures how often that is right.
 */
public final class Clusters {
    /** Rows that climb, times rows, times the cost of a pair: about the multiplications in half of one step. */
    private static final double WORK = 4e9;

    /** What evaluating a kernel costs, in coordinates. */
    private static final int KERNEL_COST = 16;

    private static final int LEAST_CLIMBERS = 768;
    private static final int CHECKED = 128;

    private Clusters() {}

    /** Clusters rows of this machine. */
    public static Clustering of(Estimate estimate, Job job) {
        DensityModel model = estimate.density();
        double affordable = WORK / ((double) model.size() * (model.dimension() + KERNEL_COST));
        return of(estimate, job, (int) Math.max(LEAST_CLIMBERS, affordable));
    }

    /** Lets about {@code climbers} rows climb. */
    static Clustering of(Estimate estimate, Job job, int climbers) {
        DensityModel model = estimate.density();
        PointSet rows = model.points().orElseThrow();
        Options options = job.options();
        boolean isBox = model.kernel().isBox();
        DensityModel slope = isBox ? model.with(options.plugins().kernel("epanechnikov"), model.bandwidth()) : model;
        Terrain terrain = new Terrain(slope);
        Basins basins = new Basins(slope, rows, terrain, job);
        Guides guides = new Guides(model, rows, options.progress());

        // Rows climb in random order, so that those which a time limit lets through are a fair sample.
        boolean isSampled = climbers + CHECKED < rows.size();
        int drawn = isSampled ? climbers * 3 / 4 : rows.size();
        int[] sample = Arrays.stream(model.sample(isSampled ? drawn + CHECKED : drawn, options.seed()))
                .mapToInt(Math::toIntExact)
                .toArray();
        drawn = Math.min(drawn, sample.length);
        basins.climb(Arrays.copyOf(sample, drawn));
        guides.update(basins);
        basins.climb(
                isSampled
                        ? guides.farthest(climbers - drawn)
                        : IntStream.range(0, rows.size())
                                .filter(row -> rows.weight(row) == 0)
                                .toArray());
        guides.update(basins);
        int[] checked = Arrays.stream(sample, drawn, sample.length)
                .filter(row -> guides.of(row) != row)
                .toArray();
        basins.climb(checked);

        job.begin("rank");
        Summits summits =
                Summits.of(terrain, terrain.polish(basins.places())).withoutSaddles(terrain, Integer.MAX_VALUE, job);
        List<Peak> peaks = isBox ? remeasured(model, summits.peaks()) : summits.peaks();
        int[] order = Peak.order(peaks, terrain.radius());
        int[] rankOf = new int[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            rankOf[order[rank]] = rank;
        }
        int[] clusters = new int[rows.size()];
        Arrays.setAll(clusters, row -> {
            int place = basins.placeOf(basins.placeOf(row) == Basins.NONE ? guides.of(row) : row);
            return rankOf[summits.peakOf()[place]];
        });

        List<String> approximations = new ArrayList<>();
        if (isBox) {
            approximations.add(
                    "The box kernel has no slope, so rows took flat mean-shift steps, which climb the Epanechnikov density.");
        }
        if (basins.climbed().length < rows.size()) {
            approximations.add(sampling(basins, guides, checked, clusters));
        }
        List<Mode> modes =
                Report.modes(estimate, Arrays.stream(order).mapToObj(peaks::get).toList(), options.nearest());
        int[] sizes = new int[modes.size()];
        double[] weights = new double[modes.size()];
        for (int row = 0; row < clusters.length; row++) {
            sizes[clusters[row]]++;
            weights[clusters[row]] += rows.weight(row);
        }
        return new Results.ClusteringOf(
                modes,
                clusters,
                sizes,
                weights,
                approximations.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", approximations)),
                estimate.fit(),
                List.copyOf(Report.warnings(estimate, modes.get(0).value(), job)));
    }

    private static List<Peak> remeasured(DensityModel model, List<Peak> peaks) {
        return Peak.measure(
                model,
                peaks.stream()
                        .map(peak -> new Candidate(peak.point(), peak.logValue(), peak.converged()))
                        .toList());
    }

    private static String sampling(Basins basins, Guides guides, int[] checked, int[] clusters) {
        String sentence = basins.climbed().length + " of the " + clusters.length
                + " rows climbed, and each other row joined the nearest of them.";
        int[] known = Arrays.stream(checked)
                .filter(row -> basins.placeOf(row) != Basins.NONE)
                .toArray();
        long right = Arrays.stream(known)
                .filter(row -> clusters[row] == clusters[guides.of(row)])
                .count();
        return known.length == 0
                ? sentence
                : sentence + " That rule was right for " + right + " of " + known.length
                        + " random rows that were checked.";
    }
}
