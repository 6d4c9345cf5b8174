package io.kdemode.recovery;

import io.kdemode.api.internal.Interrupts;
import io.kdemode.api.internal.VectorMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;

/**
 * For one point z of the sketch, minimises the stretch maxᵢ ‖y − mᵢ‖² / sᵢ over a growing set of rows, where sᵢ = ‖z −
 * Πmᵢ‖².
 *
 * <p>Any convex weights q (the "shares") give a point y = Σ qᵢmᵢ and a number λ = Σ qᵢ‖y − mᵢ‖² / Σ qᵢsᵢ. Because the
 * mean minimises the numerator, λ is a lower bound on every point's stretch. At the optimal weights the bound is tight.
 * Each step moves weight from the row with most slack to the most stretched row, by the optimal amount for the current
 * λ. This is a pairwise Frank–Wolfe step inside Dinkelbach's iteration for ratios. Unlike multiplicative weights, it
 * touches only the few dozen rows that have a share.
 */
final class LipschitzExtension {
    /** A few hundred steps are usual. This limit ends a search in which rounding keeps the gap from closing. */
    private static final int MAX_STEPS = 50_000;

    private final double[] z;
    private final double epsilon;
    private final List<SketchedRow> rows = new ArrayList<>();
    private final LongHashSet indices = new LongHashSet();

    /** The nearest row in the sketch. It is the origin because its distance from y needs the most accuracy. */
    private final double[] origin;

    /** Inner products of the rows about the origin. A column is filled in when its row first gets a share. */
    private final List<double[]> gram = new ArrayList<>();

    private double[] norms = {};
    private double[] inSketch = {};
    private double[] shares = {1};
    private double[] point;
    private double lowerBound;

    /** Starts from some rows, of which the first is the nearest to z in the sketch. */
    LipschitzExtension(double[] z, List<SketchedRow> known, double epsilon) {
        this.z = z;
        this.epsilon = epsilon;
        origin = known.get(0).original();
        point = origin.clone();
        add(known);
    }

    /** Returns z. */
    double[] source() {
        return z;
    }

    /** Returns the best y so far. */
    double[] point() {
        return point;
    }

    /** Replaces the point by one that the caller has chosen. */
    void moveTo(double[] y) {
        point = y;
    }

    /** Returns λ, a lower bound on the stretch of any point. It also holds for rows that were not added. */
    double lowerBound() {
        return lowerBound;
    }

    /** Tells whether z is the image of a row, which is then the only answer. */
    boolean isImageOfRow() {
        return inSketch[0] == 0;
    }

    /** Returns the stretch of y over the rows seen here. */
    double stretch(double[] y) {
        return rows.stream().mapToDouble(row -> row.stretch(z, y)).max().orElseThrow();
    }

    /** Returns a lower bound on L², the largest ‖mᵢ − mⱼ‖² / ‖Πmᵢ − Πmⱼ‖². */
    double squaredLipschitzLowerBound() {
        // By Kirszbraun's theorem some point has a stretch of at most L², so λ ≤ L².
        double floor = lowerBound;
        for (int i : support()) {
            double[] products = column(i);
            double[] image = rows.get(i).image();
            for (int j = 0; j < rows.size(); j++) {
                double apart = norms[i] + norms[j] - 2 * products[j];
                double images = VectorMath.squaredDistance(image, rows.get(j).image());
                // Skip rows that nearly coincide: their distance from inner products is mostly rounding error.
                if (images > 0 && apart > 1e-6 * (norms[i] + norms[j])) {
                    floor = Math.max(floor, apart / images);
                }
            }
        }
        return floor;
    }

    /** Adds the rows that are new, and tells whether there were any. */
    boolean add(List<SketchedRow> more) {
        int before = rows.size();
        for (SketchedRow row : more) {
            boolean sharesTheImage = !rows.isEmpty() && Arrays.equals(row.image(), z);
            if (!sharesTheImage && indices.add(row.index())) {
                rows.add(row);
                gram.add(new double[0]);
            }
        }
        norms = Arrays.copyOf(norms, rows.size());
        inSketch = Arrays.copyOf(inSketch, rows.size());
        shares = Arrays.copyOf(shares, rows.size());
        for (int i = before; i < rows.size(); i++) {
            norms[i] = VectorMath.squaredDistance(rows.get(i).original(), origin);
            inSketch[i] = VectorMath.squaredDistance(rows.get(i).image(), z);
        }
        return rows.size() > before;
    }

    /** Tells whether the point is within 1 + ε of the best possible, on the rows seen here. */
    boolean isSolved() {
        return stretch(point) <= (1 + epsilon) * lowerBound;
    }

    /** Iterates until the stretch is within 1 + ε/2 of optimal. The other half of ε is left for rows added later. */
    void solve() {
        Interrupts.check();
        double[] best = shares.clone();
        double least = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MAX_STEPS; step++) {
            int[] support = support();
            double[] distances = distancesFromMean(support);
            double lambda = weighted(distances, support) / weighted(inSketch, support);
            lowerBound = Math.max(lowerBound, lambda);
            int to = 0;
            for (int i = 1; i < distances.length; i++) {
                if (distances[i] / inSketch[i] > distances[to] / inSketch[to]) {
                    to = i;
                }
            }
            if (distances[to] / inSketch[to] < least) {
                least = distances[to] / inSketch[to];
                best = shares.clone();
            }
            if (least <= (1 + epsilon / 2) * lowerBound || !moveShare(to, support, distances, lambda)) {
                break;
            }
        }
        point = VectorMath.weightedMean(i -> rows.get(i).original(), best);
    }

    /** Moves share from the row with most slack to row {@code to}, and tells whether any moved. */
    private boolean moveShare(int to, int[] support, double[] distances, double lambda) {
        int from = support[0];
        for (int i : support) {
            if (distances[i] - lambda * inSketch[i] < distances[from] - lambda * inSketch[from]) {
                from = i;
            }
        }
        double slope = distances[to] - distances[from] - lambda * (inSketch[to] - inSketch[from]);
        if (!(slope > 0)) {
            return false;
        }
        double apart = Math.max(0, norms[to] + norms[from] - 2 * column(from)[to]);
        double moved = Math.min(shares[from], slope / (2 * apart));
        shares[from] -= moved;
        shares[to] += moved;
        return true;
    }

    private int[] support() {
        return IntStream.range(0, shares.length).filter(i -> shares[i] > 0).toArray();
    }

    private double weighted(double[] values, int[] support) {
        double sum = 0;
        for (int i : support) {
            sum += shares[i] * values[i];
        }
        return sum;
    }

    /** Returns each row's squared distance from y. Updating these incrementally would be too inaccurate for tiny sᵢ. */
    private double[] distancesFromMean(int[] support) {
        double[] result = new double[rows.size()];
        for (int i : support) {
            VectorMath.add(result, shares[i], column(i));
        }
        double length = weighted(result, support);
        for (int j = 0; j < result.length; j++) {
            result[j] = Math.max(0, length - 2 * result[j] + norms[j]);
        }
        return result;
    }

    private double[] column(int i) {
        double[] known = gram.get(i);
        if (known.length == rows.size()) {
            return known;
        }
        double[] products = Arrays.copyOf(known, rows.size());
        double[] a = rows.get(i).original();
        for (int j = known.length; j < products.length; j++) {
            double[] mirror = gram.get(j);
            products[j] = i < mirror.length ? mirror[i] : product(a, rows.get(j).original());
        }
        gram.set(i, products);
        return products;
    }

    private double product(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += (a[k] - origin[k]) * (b[k] - origin[k]);
        }
        return sum;
    }
}
