package io.kdemode.solvers.proof;

import io.kdemode.api.spi.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fits a small mixture of Gaussians that lies above a kernel, aiming for the lowest spectral bound. The cost of each
 * Gaussian is its density at the best known point, which estimates its bound. For fixed rates, a linear programme finds
 * the cheapest factors.
 */
final class GaussianMixtureFit {
    private static final int MAX_TERMS = 6;
    private static final int LEVELS = 96;

    /** The rates tried are 2^(i / 4), for |i| up to about this. */
    private static final int MAX_RATE_INDEX = 80;

    private final double[] distances;
    private final double[] weights;
    private final double maxWeight;
    private final double[] points;
    private final double[] heights;
    private final Map<Integer, Term> terms = new HashMap<>();

    /** One Gaussian. At each sampled t, {@code coverage} is exp(−rate · t) / (κ(t) · cost). */
    private record Term(double rate, double cost, double[] coverage) {}

    private GaussianMixtureFit(Kernel kernel, double[] distances, double[] weights, double floor) {
        this.distances = distances;
        this.weights = weights;
        this.maxWeight = Arrays.stream(weights).max().orElseThrow();
        this.points = IntStream.rangeClosed(0, LEVELS)
                .mapToObj(k -> DoubleStream.of(Math.pow(floor, (double) k / LEVELS), 1 - (1 - floor) * k / LEVELS))
                .flatMapToDouble(Function.identity())
                // Slightly below that radius, so that a kernel with a jump is sampled before the jump.
                .map(level -> Math.min(1e300, kernel.criticalRadius(level)) * (1 - 1e-9))
                .filter(t -> kernel.value(t) >= floor / 2)
                .toArray();
        this.heights = Arrays.stream(points).map(kernel::value).toArray();
    }

    /**
     * Returns a mixture that is proved to lie above a kernel.
     *
     * @param distances t from the best point to each row
     * @param shares the weight of each row, divided by the density at that point
     */
    static GaussianMixtureMajorant above(Kernel kernel, double[] distances, double[] shares, double epsilon) {
        double total = Arrays.stream(shares).sum();
        // Kernel values below this floor are negligible: summed over all rows, they give a small fraction of ε.
        double floor = Math.max(1e-300, epsilon / 256 / total);
        GaussianMixtureFit fit = new GaussianMixtureFit(kernel, distances, shares, floor);
        List<Term> chosen = fit.choose(fit.term(0, total));
        double[] termCosts = termCosts(chosen);
        int[] used = IntStream.range(1, termCosts.length)
                .filter(i -> termCosts[i] > 0)
                .toArray();
        double[] factors = Arrays.stream(used)
                .mapToDouble(i -> termCosts[i] / chosen.get(i).cost())
                .toArray();
        double[] rates =
                Arrays.stream(used).mapToDouble(i -> chosen.get(i).rate()).toArray();
        return new GaussianMixtureMajorant(termCosts[0] / total + floor, factors, rates)
                .scaledAbove(kernel, Math.min(1e300, kernel.criticalRadius(floor)));
    }

    /** Starts from the constant term, and adds Gaussians while each lowers the cost by at least 1%. */
    private List<Term> choose(Term constant) {
        List<Term> chosen = List.of(constant, termAt(0));
        // No mixture costs less than 1. The Gaussian kernel reaches that with this single term.
        if (cost(chosen) < 1.001) {
            return chosen;
        }
        chosen = withBest(chosen, 1);
        while (chosen.size() <= MAX_TERMS) {
            List<Term> more = new ArrayList<>(chosen);
            more.add(termAt(0));
            for (int position = more.size() - 1; position > 0; position--) {
                more = withBest(more, position);
            }
            if (!(cost(more) < 0.99 * cost(chosen))) {
                break;
            }
            chosen = more;
        }
        return chosen;
    }

    /** Optimises the rate of one term: first over rates a factor of 2 apart, then more finely around the best. */
    private List<Term> withBest(List<Term> chosen, int position) {
        List<Term> best = chosen;
        double least = cost(chosen);
        int centre = 0;
        for (int stride : new int[] {4, 1}) {
            int span = stride == 1 ? 3 : MAX_RATE_INDEX;
            int end = centre + span;
            for (int rateIndex = centre - span; rateIndex <= end; rateIndex += stride) {
                List<Term> trial = new ArrayList<>(chosen);
                trial.set(position, termAt(rateIndex));
                double cost = cost(trial);
                if (cost < least * (1 - 1e-6)) {
                    least = cost;
                    best = trial;
                    centre = rateIndex;
                }
            }
        }
        return best;
    }

    private Term termAt(int rateIndex) {
        return terms.computeIfAbsent(rateIndex, unused -> {
            double rate = Math.pow(2, rateIndex / 4.0);
            double sum = 0;
            for (int j = 0; j < weights.length; j++) {
                sum += weights[j] * Math.exp(-rate * distances[j]);
            }
            return term(rate, Math.max(sum, maxWeight));
        });
    }

    private Term term(double rate, double cost) {
        double[] coverage = new double[points.length];
        Arrays.setAll(coverage, k -> Math.exp(-rate * points[k]) / heights[k] / cost);
        return new Term(rate, cost, coverage);
    }

    private static double[] termCosts(List<Term> chosen) {
        return CoveringLinearProgram.cheapestCover(
                chosen.stream().map(Term::coverage).toList());
    }

    private static double cost(List<Term> chosen) {
        return Arrays.stream(termCosts(chosen)).sum();
    }
}
