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
 * Chooses the few Gaussians above a kernel that promise the lowest bound. What a Gaussian's bound will be is guessed
 * from its density at the best point; for given rates, the cheapest factors then solve a linear programme.
 */
final class GaussianMixtureFit {
    private static final int MOST_TERMS = 6;
    private static final int LEVELS = 96;

    /** The rates tried are 2^(rung / 4), for rungs up to this size. */
    private static final int RUNGS = 80;

    private final double[] distances;
    private final double[] weights;
    private final double heaviest;
    private final double[] points;
    private final double[] heights;
    private final Map<Integer, Term> terms = new HashMap<>();

    /** A Gaussian, its guessed bound, and how much of κ a unit of that cost covers at each point. */
    private record Term(double rate, double cost, double[] cover) {}

    private GaussianMixtureFit(Kernel kernel, double[] distances, double[] weights, double floor) {
        this.distances = distances;
        this.weights = weights;
        this.heaviest = Arrays.stream(weights).max().orElseThrow();
        this.points = IntStream.rangeClosed(0, LEVELS)
                .mapToObj(k -> DoubleStream.of(Math.pow(floor, (double) k / LEVELS), 1 - (1 - floor) * k / LEVELS))
                .flatMapToDouble(Function.identity())
                // Just inside, so that the top of a jump is among the points.
                .map(level -> Math.min(1e300, kernel.criticalRadius(level)) * (1 - 1e-9))
                .filter(t -> kernel.value(t) >= floor / 2)
                .toArray();
        this.heights = Arrays.stream(points).map(kernel::value).toArray();
    }

    /**
     * Returns a mixture that is proved to lie above a kernel.
     *
     * @param distances t from the best point to each row
     * @param shares the weight of each row over the density at that point
     */
    static GaussianMixtureMajorant above(Kernel kernel, double[] distances, double[] shares, double epsilon) {
        double total = Arrays.stream(shares).sum();
        // Where κ is below this, all the rows together are worth a negligible part of ε.
        double floor = Math.max(1e-300, epsilon / 256 / total);
        GaussianMixtureFit fit = new GaussianMixtureFit(kernel, distances, shares, floor);
        List<Term> chosen = fit.choose(fit.term(0, total));
        double[] prices = prices(chosen);
        int[] used =
                IntStream.range(1, prices.length).filter(i -> prices[i] > 0).toArray();
        return new GaussianMixtureMajorant(
                        prices[0] / total + floor,
                        Arrays.stream(used)
                                .mapToDouble(i -> prices[i] / chosen.get(i).cost())
                                .toArray(),
                        Arrays.stream(used)
                                .mapToDouble(i -> chosen.get(i).rate())
                                .toArray())
                .above(kernel, Math.min(1e300, kernel.criticalRadius(floor)));
    }

    /** Adds terms to the constant for as long as each takes a hundredth off the cost. */
    private List<Term> choose(Term constant) {
        List<Term> chosen = List.of(constant, rung(0));
        // No mixture costs less than 1, so the Gaussian kernel ends here.
        if (cost(chosen) < 1.001) {
            return chosen;
        }
        chosen = withBest(chosen, 1);
        while (chosen.size() <= MOST_TERMS) {
            List<Term> more = new ArrayList<>(chosen);
            more.add(rung(0));
            for (int place = more.size() - 1; place > 0; place--) {
                more = withBest(more, place);
            }
            if (!(cost(more) < 0.99 * cost(chosen))) {
                break;
            }
            chosen = more;
        }
        return chosen;
    }

    /** Puts the best term in one place, searching whole octaves first and then the rungs around the best. */
    private List<Term> withBest(List<Term> chosen, int place) {
        List<Term> best = chosen;
        double least = cost(chosen);
        int centre = 0;
        for (int stride : new int[] {4, 1}) {
            int reach = stride == 1 ? 3 : RUNGS;
            int end = centre + reach;
            for (int rung = centre - reach; rung <= end; rung += stride) {
                List<Term> trial = new ArrayList<>(chosen);
                trial.set(place, rung(rung));
                double cost = cost(trial);
                if (cost < least * (1 - 1e-6)) {
                    least = cost;
                    best = trial;
                    centre = rung;
                }
            }
        }
        return best;
    }

    private Term rung(int rung) {
        return terms.computeIfAbsent(rung, unused -> {
            double rate = Math.pow(2, rung / 4.0);
            double sum = 0;
            for (int j = 0; j < weights.length; j++) {
                sum += weights[j] * Math.exp(-rate * distances[j]);
            }
            return term(rate, Math.max(sum, heaviest));
        });
    }

    private Term term(double rate, double cost) {
        double[] cover = new double[points.length];
        Arrays.setAll(cover, k -> Math.exp(-rate * points[k]) / heights[k] / cost);
        return new Term(rate, cost, cover);
    }

    private static double[] prices(List<Term> chosen) {
        return CoveringLinearProgram.cheapestCover(
                chosen.stream().map(Term::cover).toList());
    }

    private static double cost(List<Term> chosen) {
        return Arrays.stream(prices(chosen)).sum();
    }
}
