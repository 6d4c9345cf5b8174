package io.kdemode.engine.internal.cluster;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.engine.internal.peaks.DistinctModes;
import io.kdemode.engine.internal.peaks.PeakFinisher;
import io.kdemode.engine.internal.peaks.PeakOrder;
import io.kdemode.engine.internal.run.FinderOptions;
import io.kdemode.engine.internal.run.RunContext;
import io.kdemode.solvers.climb.Candidate;
import io.kdemode.solvers.climb.PeakSeparation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Groups the rows by the mode that each one climbs to. That takes time quadratic in n. Above a fixed amount of work only
 * some rows climb, still on the whole density: a random sample, and then the rows farthest from it, which find small
 * outlying clusters. The rest follow the nearest of those, and a second sample measures how often that is right.
 *
 * @param peaks the mode of each cluster, highest first
 * @param clusters the cluster of each row
 * @param approximation a sentence for the user, unless every row climbed the density itself
 */
public record ClusterAssignment(List<Candidate> peaks, int[] clusters, Optional<String> approximation) {
    /** Rows that climb, times rows, times the cost of a pair: about the multiplications in half of one step. */
    private static final double WORK = 4e9;

    /** What evaluating a kernel costs, in coordinates. */
    private static final int KERNEL_COST = 16;

    private static final int LEAST_CLIMBERS = 768;
    private static final int CHECKED = 128;

    /** Clusters rows of this machine. */
    public static ClusterAssignment of(DensityModel model, RunContext run) {

        double affordable = WORK / ((double) model.size() * (model.dimension() + KERNEL_COST));
        return of(model, run, (int) Math.max(LEAST_CLIMBERS, affordable));
    }

    /** Lets about {@code climbers} rows climb. */
    private static ClusterAssignment of(DensityModel model, RunContext run, int climbers) {

        PointSet rows = model.points().orElseThrow();
        FinderOptions options = run.options();
        boolean isBox = model.kernel().isBox();
        DensityModel slope = isBox ? model.with(options.plugins().kernel("epanechnikov"), model.bandwidth()) : model;

        RowAscents ascents = new RowAscents(slope, rows, run);
        NearestSeedAssignment seeds = new NearestSeedAssignment(model, rows, options.progress());

        // Rows climb in random order, so that those which a time limit lets through are a fair sample.
        boolean isSampled = climbers + CHECKED < rows.size();
        int drawn = isSampled ? climbers * 3 / 4 : rows.size();
        int[] sample = Arrays.stream(model.sample(isSampled ? drawn + CHECKED : drawn, options.seed()))
                .mapToInt(Math::toIntExact)
                .toArray();
        drawn = Math.min(drawn, sample.length);
        ascents.climb(Arrays.copyOf(sample, drawn));
        seeds.update(ascents);
        ascents.climb(
                isSampled
                        ? seeds.farthest(climbers - drawn)
                        : IntStream.range(0, rows.size())
                                .filter(row -> rows.weight(row) == 0)
                                .toArray());
        seeds.update(ascents);
        int[] checked = Arrays.stream(sample, drawn, sample.length)
                .filter(row -> seeds.of(row) != row)
                .toArray();
        ascents.climb(checked);

        run.begin("rank");
        DistinctModes distinct = DistinctModes.of(slope, new PeakFinisher(slope).finish(ascents.places()))
                .withoutSaddles(slope, Integer.MAX_VALUE, run);
        List<Candidate> peaks = isBox ? new PeakFinisher(model).evaluate(distinct.peaks()) : distinct.peaks();
        int[] order = PeakOrder.of(peaks, new PeakSeparation(slope).radius());
        int[] rankOf = new int[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            rankOf[order[rank]] = rank;
        }
        int[] clusters = new int[rows.size()];
        Arrays.setAll(clusters, row -> {
            int place = ascents.placeOf(ascents.placeOf(row) == RowAscents.NONE ? seeds.of(row) : row);
            return rankOf[distinct.peakOf()[place]];
        });

        List<String> approximations = new ArrayList<>();
        if (isBox) {
            approximations.add(
                    "The box kernel has no slope, so rows took flat mean-shift steps, which climb the Epanechnikov density.");
        }
        if (ascents.climbed().length < rows.size()) {
            approximations.add(sampling(ascents, seeds, checked, clusters));
        }
        return new ClusterAssignment(
                Arrays.stream(order).mapToObj(peaks::get).toList(),
                clusters,
                approximations.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", approximations)));
    }

    private static String sampling(RowAscents ascents, NearestSeedAssignment seeds, int[] checked, int[] clusters) {
        String sentence = ascents.climbed().length + " of the " + clusters.length
                + " rows climbed, and each other row joined the nearest of them.";
        int[] known = Arrays.stream(checked)
                .filter(row -> ascents.placeOf(row) != RowAscents.NONE)
                .toArray();
        long right = Arrays.stream(known)
                .filter(row -> clusters[row] == clusters[seeds.of(row)])
                .count();
        return known.length == 0
                ? sentence
                : sentence + " That rule was right for " + right + " of " + known.length
                        + " random rows that were checked.";
    }
}
