package io.kdemode.recovery;

import io.kdemode.api.InputException;
import io.kdemode.api.spi.Recovery;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/**
 * Extends the map Πmᵢ ↦ mᵢ to one more point z, for any kernel: appendix B of Luo, Musco and Widdershoven,
 * "Dimensionality Reduction for General KDE Mode Finding" (2023). If that map is L-Lipschitz, the answer y has ‖y −
 * mᵢ‖² ≤ (1 + ε) L² ‖z − Πmᵢ‖² for every row (Theorem B.1).
 *
 * <p>L is unknown, so the largest of those ratios, the stretch, is minimised. A few dozen rows decide it. Each pass
 * finds the rows that the present points stretch most, and an {@link Extension} then solves for the rows seen so far.
 *
 * <p>In a small sketch the deciding rows are those that it distorts most, whether or not the kernel counts them. So the
 * point is then relaxed towards the kernel's own weighted mean, as far as the bound above allows, if that raises its
 * value.
 */
public final class KirszbraunRecovery implements Recovery {
    private static final int ROWS_PER_PASS = 48;

    private final double epsilon;
    private final boolean relax;

    /** Uses ε = 0.01, and relaxes. */
    public KirszbraunRecovery() {
        this(0.01, true);
    }

    private KirszbraunRecovery(double epsilon, boolean relax) {
        this.epsilon = epsilon;
        this.relax = relax;
    }

    @Override
    public String description() {
        return "Lipschitz extension of the way back from the sketch; any kernel";
    }

    @Override
    public Map<String, Double> parameters() {
        return Map.of("epsilon", epsilon, "relax", relax ? 1.0 : 0.0);
    }

    @Override
    public KirszbraunRecovery withParameters(Map<String, Double> parameters) {
        double tolerance = parameters.getOrDefault("epsilon", epsilon);
        double relaxed = parameters.getOrDefault("relax", relax ? 1.0 : 0.0);
        if (!(tolerance >= 1e-6 && tolerance <= 1)) {
            throw new InputException("kirszbraun's epsilon must be between 1e-6 and 1, not " + tolerance);
        }
        if (relaxed != 0 && relaxed != 1) {
            throw new InputException("kirszbraun's relax must be 0 or 1, not " + relaxed);
        }
        return new KirszbraunRecovery(tolerance, relaxed == 1);
    }

    @Override
    public double[][] recover(Context context) {
        double[][] sources = context.points();
        if (sources.length == 0) {
            return new double[0][];
        }
        RowCache cache = new RowCache(context);
        double[][] means = context.weightedMeans(sources);
        List<Row> nearest = cache.nearest(sources);
        List<List<Row>> stretchedByMeans = cache.mostStretched(sources, means, ROWS_PER_PASS);
        List<Extension> extensions = new ArrayList<>();
        for (int c = 0; c < sources.length; c++) {
            Extension extension = new Extension(sources[c], nearest.get(c), epsilon);
            extension.add(stretchedByMeans.get(c));
            extensions.add(extension);
        }
        minimise(extensions, cache);
        double[][] points = relax ? relax(extensions, means, context) : points(extensions);
        report(extensions, points, cache, context);
        return points;
    }

    /** Ends with every extension knowing the row that its point stretches most. */
    private static void minimise(List<Extension> extensions, RowCache cache) {
        List<Extension> open = extensions.stream().filter(e -> !e.isPinned()).toList();
        while (!open.isEmpty()) {
            for (Extension extension : open) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException("interrupted");
                }
                extension.solve();
            }
            double[][] sources = open.stream().map(Extension::source).toArray(double[][]::new);
            List<List<Row>> stretched = cache.mostStretched(sources, points(open), ROWS_PER_PASS);
            List<Extension> unsolved = new ArrayList<>();
            for (int c = 0; c < open.size(); c++) {
                if (open.get(c).add(stretched.get(c)) && !open.get(c).isSolved()) {
                    unsolved.add(open.get(c));
                }
            }
            open = unsolved;
        }
    }

    private double[][] relax(List<Extension> extensions, double[][] means, Context context) {
        int count = extensions.size();
        double[][] both = Arrays.copyOf(points(extensions), 2 * count);
        for (int c = 0; c < count; c++) {
            both[count + c] = towards(extensions.get(c), means[c]);
        }
        double[] values = context.original().values(both);
        return IntStream.range(0, count)
                .mapToObj(c -> values[count + c] > values[c] ? both[count + c] : both[c])
                .toArray(double[][]::new);
    }

    /** The root of the stretch is convex in y, so its values at the two ends bound it along the way. */
    private double[] towards(Extension extension, double[] mean) {
        double[] start = extension.point();
        if (extension.isPinned()) {
            return start;
        }
        double here = Math.sqrt(extension.stretch(start));
        double there = Math.sqrt(extension.stretch(mean));
        double allowed = Math.sqrt((1 + epsilon) * extension.lipschitzFloor());
        if (there <= allowed) {
            return mean;
        }
        double share = allowed > here ? (allowed - here) / (there - here) : 0;
        double[] point = new double[start.length];
        Arrays.setAll(point, k -> start[k] + share * (mean[k] - start[k]));
        return point;
    }

    private static void report(List<Extension> extensions, double[][] points, RowCache cache, Context context) {
        // Several rows, since the pass may rank them in float32.
        List<List<Row>> stretched = cache.mostStretched(context.points(), points, 4);
        double reached = 0;
        double least = 0;
        for (int c = 0; c < points.length; c++) {
            Extension extension = extensions.get(c);
            extension.add(stretched.get(c));
            double stretch = extension.stretch(points[c]);
            reached = Math.max(reached, stretch);
            least = Math.max(least, extension.isPinned() ? stretch : extension.lowerBound());
        }
        context.report("stretch", reached);
        context.report("leastStretch", least);
    }

    private static double[][] points(List<Extension> extensions) {
        return extensions.stream().map(Extension::point).toArray(double[][]::new);
    }
}
