package io.kdemode.engine.internal.proof;

import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.Surface;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.engine.internal.plugin.ProviderOrigins;
import io.kdemode.engine.internal.run.RunContext;
import io.kdemode.solvers.climb.BatchedAscent;
import io.kdemode.solvers.climb.Candidate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Bounds a Gaussian density on a sphere of radius R by a bound over all of ℝᵈ at a smaller bandwidth. If x and every row have
 * length R, then for every r &gt; 0,
 *
 * <pre>K(x) at σ = exp(R² (1 − r)² / (r σ²)) · K(r x) at σ √r.</pre>
 *
 * <p>With r = 1 this is the plain bound over ℝᵈ, which the empty centre of the sphere can make loose. A smaller r lowers the
 * centre against the surface. docs/proofs.md has the proof.
 *
 * @param unconstrained the density at σ √r over all of ℝᵈ
 * @param factor the exponential above, rounded upwards
 */
record SphereBound(DensityModel unconstrained, double ratio, double factor) {
    private static final double[] RATIOS = {0.95, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2};

    /** The rows that are climbed from, and the steps that they take, to estimate each r's bound. */
    private static final int STARTS = 14;

    private static final int STEPS = 6;

    /** Returns the plain bound, which holds for any kernel and surface. */
    static SphereBound plain(DensityModel model) {
        return new SphereBound(model.unconstrained(), 1, 1);
    }

    /** Picks the r whose bound promises to be least, judged by the highest point that a short search finds for each. */
    static SphereBound choose(DensityModel model, Candidate best, RunContext run) {
        SphereBound chosen = plain(model);
        Surface surface = model.surface();
        if (surface.freeDimension() > 0 || !ProviderOrigins.isBuiltIn(model.kernel(), "gaussian")) {
            return chosen;
        }
        List<double[]> starts = new ArrayList<>(List.of(best.point(), model.mean()));
        starts.addAll(List.of(VectorMath.rows(
                model.rows(model.crowdedRows(STARTS, run.options().seed())))));
        double least = chosen.estimate(starts);
        for (int i = 0;
                i < RATIOS.length && least > best.value() * (1 + run.options().epsilon() / 4) && !run.isOutOfTime();
                i++) {
            SphereBound next = of(model, RATIOS[i]);
            double estimate = next.estimate(starts);
            if (!(estimate < least)) {
                break;
            }
            chosen = next;
            least = estimate;
        }
        return chosen;
    }

    /** Returns the bound for one r. The surface has no free coordinates, so even a product of circles lies in a sphere. */
    static SphereBound of(DensityModel model, double ratio) {
        double square = 0;
        for (Surface.Sphere sphere : model.surface().spheres()) {
            square += Math.pow(sphere.radius() / model.bandwidth(), 2);
        }
        // Rounding leaves a row's squared length within (d + 16) · 2⁻⁵² of R², and σ √r within 2⁻⁵² of its value.
        double rounding = (model.dimension() + 16) * 0x1p-52;
        double exponent = square * ((1 - ratio) * (1 - ratio) + rounding) / ratio;
        double bandwidth = model.bandwidth() * Math.sqrt(ratio) * (1 + 0x1p-50);
        return new SphereBound(
                model.unconstrained().with(model.kernel(), bandwidth), ratio, Math.exp(exponent * (1 + 1e-12) + 1e-12));
    }

    private double estimate(List<double[]> starts) {
        double[][] inside =
                starts.stream().map(start -> VectorMath.times(ratio, start)).toArray(double[][]::new);
        return factor
                * Collections.min(BatchedAscent.converge(unconstrained, inside, STEPS), Candidate.BEST_FIRST)
                        .value();
    }
}
