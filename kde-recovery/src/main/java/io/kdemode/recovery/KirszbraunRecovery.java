package io.kdemode.recovery;

import io.kdemode.api.InputException;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.api.spi.Recovery;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Extends the map Πmᵢ ↦ mᵢ to one more point z, for any kernel: appendix B of Luo, Musco and Widdershoven,
 * "Dimensionality Reduction for General KDE Mode Finding" (2023). If that map is L-Lipschitz, the answer y has ‖y −
 * mᵢ‖² ≤ (1 + ε) L² ‖z − Πmᵢ‖² for every row (Theorem B.1).
 *
 * <p>L is unknown, so this class minimises the <em>stretch</em>, the largest ratio ‖y − mᵢ‖² / ‖z − Πmᵢ‖². Only a few
 * dozen rows determine the minimum. Each pass fetches the rows with the largest ratios at the current points, and a
 * {@link LipschitzExtension} then minimises over the rows fetched so far.
 *
 * <p>In a small sketch, the minimum is determined by the most distorted rows, even if their kernel weight is
 * negligible. The kernel-weighted mean is then usually a better point. So the mean is returned if it meets the
 * theorem's bound, which is tested with a lower bound on L from pairs of fetched rows. Otherwise the minimiser is moved
 * towards the mean as far as the bound allows, if that raises the density.
 */
public final class KirszbraunRecovery implements Recovery {
    private static final int ROWS_PER_PASS = 48;

    private final double epsilon;
    private final boolean relax;

    /** Uses ε = 0.01, and allows moving towards the weighted mean. */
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
        SketchedRowCache cache = new SketchedRowCache(context);
        double[][] means = context.weightedMeans(sources);
        List<List<SketchedRow>> known = cache.nearestThenMostStretched(sources, means, ROWS_PER_PASS);
        List<LipschitzExtension> all = new ArrayList<>();
        List<LipschitzExtension> open = new ArrayList<>();
        for (int c = 0; c < sources.length; c++) {
            var extension = new LipschitzExtension(sources[c], known.get(c), epsilon);
            all.add(extension);
            if (!extension.isImageOfRow()) {
                extension.solve();
                if (relax && extension.stretch(means[c]) <= (1 + epsilon) * extension.squaredLipschitzLowerBound()) {
                    extension.moveTo(means[c]);
                } else {
                    open.add(extension);
                }
            }
        }
        minimise(open, cache);
        if (relax && !open.isEmpty()) {
            relax(open, open.stream().map(e -> means[all.indexOf(e)]).toArray(double[][]::new), cache, context);
        }
        report(all, context);
        return points(all);
    }

    /** Fetches more rows and solves again, until each extension includes the row most stretched at its point. */
    private static void minimise(List<LipschitzExtension> extensions, SketchedRowCache cache) {
        List<LipschitzExtension> open = extensions;
        while (!open.isEmpty()) {
            List<List<SketchedRow>> stretched = cache.mostStretched(sources(open), points(open), ROWS_PER_PASS);
            List<LipschitzExtension> unsolved = new ArrayList<>();
            for (int c = 0; c < open.size(); c++) {
                if (open.get(c).add(stretched.get(c)) && !open.get(c).isSolved()) {
                    open.get(c).solve();
                    unsolved.add(open.get(c));
                }
            }
            open = unsolved;
        }
    }

    private void relax(List<LipschitzExtension> extensions, double[][] means, SketchedRowCache cache, Context context) {
        int count = extensions.size();
        double[][] both = Arrays.copyOf(points(extensions), 2 * count);
        for (int c = 0; c < count; c++) {
            both[count + c] = towards(extensions.get(c), means[c]);
        }
        double[] values = context.original().estimates(both);
        for (int c = 0; c < count; c++) {
            if (values[count + c] > values[c]) {
                extensions.get(c).moveTo(both[count + c]);
            }
        }
        List<List<SketchedRow>> stretched = cache.mostStretched(sources(extensions), points(extensions), 1);
        for (int c = 0; c < count; c++) {
            extensions.get(c).add(stretched.get(c));
        }
    }

    /** Moves towards the mean as far as the bound allows. √stretch is convex in y, so it lies below its chord. */
    private double[] towards(LipschitzExtension extension, double[] mean) {
        double[] start = extension.point();
        double here = Math.sqrt(extension.stretch(start));
        double there = Math.sqrt(extension.stretch(mean));
        double allowed = Math.sqrt((1 + epsilon) * extension.squaredLipschitzLowerBound());
        if (there <= allowed) {
            return mean;
        }
        double share = allowed > here ? (allowed - here) / (there - here) : 0;
        return VectorMath.between(start, mean, share);
    }

    private static void report(List<LipschitzExtension> extensions, Context context) {
        double reached = 0;
        double least = 0;
        for (LipschitzExtension extension : extensions) {
            reached = Math.max(reached, extension.stretch(extension.point()));
            least = Math.max(least, extension.lowerBound());
        }
        context.report("stretch", reached);
        context.report("leastStretch", least);
    }

    private static double[][] sources(List<LipschitzExtension> extensions) {
        return extensions.stream().map(LipschitzExtension::source).toArray(double[][]::new);
    }

    private static double[][] points(List<LipschitzExtension> extensions) {
        return extensions.stream().map(LipschitzExtension::point).toArray(double[][]::new);
    }
}
