package io.kdemode.solvers.proof;

import io.kdemode.api.Density;
import io.kdemode.api.PointSet;
import io.kdemode.api.Progress;
import io.kdemode.api.RowSum;
import io.kdemode.solvers.branch.AffineHull;
import io.kdemode.solvers.branch.BranchAndBound;
import io.kdemode.solvers.climb.Incumbent;
import io.kdemode.solvers.support.WorkBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Picks the upper bounds that apply to a density, and works on them in turn. */
public final class UpperBoundProver {
    /** Covers the rounding of a float64 sum of terms that are not negative. */
    static final double ROUNDING = 1 + 1e-10;

    /** Up to this affine dimension branch and bound goes first; up to the next it goes last. */
    private static final int FEW_DIMENSIONS = 5;

    private static final int MOST_DIMENSIONS = 12;

    /** Fewer power steps prove too little to repay compiling the pass. */
    private static final int LEAST_PASSES = 6;

    private static final int MOST_PASSES = 64;

    /** A pass of this much work takes about a second. */
    private static final double COSTLY = 1e11;

    private final Incumbent incumbent;
    private final Density density;
    private final ProofEffort effort;
    private final BooleanSupplier outOfTime;
    private final Progress progress;
    private double bound;
    private String method = "total-weight";
    private boolean tried;

    private UpperBoundProver(Incumbent incumbent, ProofEffort effort, BooleanSupplier outOfTime, Progress progress) {
        this.incumbent = incumbent;
        this.density = incumbent.density();
        this.effort = effort;
        this.outOfTime = outOfTime;
        this.progress = progress;
        this.bound = density.totalWeight() * ROUNDING;
    }

    /**
     * Bounds a density from above. The point and its value only steer the work: the bound holds whatever they are.
     *
     * @param point the best point known
     * @param value the density there
     * @return nothing only if the effort is {@link ProofEffort#SMALL} and the input is too large for it
     */
    public static Optional<ProvedUpperBound> prove(
            Density density,
            double[] point,
            double value,
            double epsilon,
            ProofEffort effort,
            BooleanSupplier outOfTime,
            Progress progress) {
        Incumbent incumbent = new Incumbent(density, epsilon, 1);
        incumbent.note(point, value);
        UpperBoundProver prover = new UpperBoundProver(incumbent, effort, outOfTime, progress);
        density.points().ifPresent(prover::work);
        if (effort == ProofEffort.SMALL && !prover.tried && prover.bound > incumbent.target()) {
            return Optional.empty();
        }
        // Finding the same peak to one more digit is no news.
        Optional<double[]> better =
                Optional.of(incumbent.points().get(0)).filter(unused -> incumbent.value() > value * (1 + 1e-9));
        return Optional.of(new ProvedUpperBound(prover.bound, prover.method, better));
    }

    private void work(PointSet rows) {
        // Branch and bound needs to look at each row some dozens of times to prove anything.
        if (!isOpen() || !budget().allows(100.0 * rows.size() * (rows.dimension() + 100))) {
            return;
        }
        int most = effort == ProofEffort.SMALL ? FEW_DIMENSIONS : MOST_DIMENSIONS;
        Optional<AffineHull> hull = AffineHull.of(rows, density.bandwidth(), incumbent.epsilon(), most);
        hull.filter(flat -> flat.dimension() <= FEW_DIMENSIONS).ifPresent(this::branch);
        if (isOpen()
                && budget().allows(LEAST_PASSES * BudgetedPairPasses.cost(density, 2, 2))
                && Double.isFinite(density.bandwidth() * 0x1p12)) {
            pairs(rows);
        }
        hull.filter(flat -> flat.dimension() > FEW_DIMENSIONS).ifPresent(this::branch);
    }

    private void branch(AffineHull hull) {
        if (isOpen()) {
            offer(BranchAndBound.bound(hull, incumbent, bound, budget(), progress), BranchAndBound.NAME);
        }
    }

    /** Works on the two bounds that take all-pairs passes. They share the first. */
    private void pairs(PointSet rows) {
        SpectralBound spectral = new SpectralBound(incumbent, rows);
        NearestRowBound nearestRow = new NearestRowBound(incumbent, rows);
        List<RowSum> sums = new ArrayList<>(spectral.requests());
        sums.add(nearestRow.request());
        double cost = BudgetedPairPasses.cost(density, sums.size(), sums.size());
        // The first pass was judged affordable without knowing how many Gaussians there would be.
        BudgetedPairPasses passes =
                new BudgetedPairPasses(new WorkBudget(Math.max(cost, effort.work()), outOfTime), progress);
        Optional<double[][]> first = passes.run(density, sums.size(), sums);
        if (first.isEmpty()) {
            return;
        }
        spectral.accept(first.get());
        offer(spectral.bound(), SpectralBound.NAME);
        if (isOpen()) {
            double work = Math.min(effort.work() / 2, Math.max(cost, COSTLY));
            double[] screen = first.get()[sums.size() - 1];
            offer(nearestRow.bound(screen, bound, new WorkBudget(work, outOfTime)), NearestRowBound.NAME);
        }
        iterate(spectral, passes, cost >= COSTLY);
        if (isOpen() && effort != ProofEffort.SMALL) {
            spectral.followEigenvectors();
            if (isOpen() && spectral.floor() < bound) {
                spectral.slice(effort.refinement(), outOfTime, progress);
                offer(spectral.bound(), SpectralBound.NAME);
            }
        }
    }

    /** Takes power steps until one gains little, or none could. */
    private void iterate(SpectralBound spectral, BudgetedPairPasses passes, boolean costly) {
        double worthwhile = !costly ? 0.001 : effort == ProofEffort.PATIENT ? 0.004 : 0.02;
        for (int pass = 1; pass < MOST_PASSES && isOpen(); pass++) {
            double before = spectral.bound();
            // Close to the target, even a small gain is worth a pass.
            double gain = Math.min(worthwhile, (bound / incumbent.target() - 1) / 4);
            List<RowSum> sums = spectral.requests();
            // Near the limit one step takes most of what is left, so even a little is worth that last step.
            if (sums.isEmpty() || Math.max(spectral.limit(), spectral.floor()) > bound * (1 - gain / 4)) {
                return;
            }
            passes.run(density, sums.size(), sums).ifPresent(spectral::accept);
            offer(spectral.bound(), SpectralBound.NAME);
            double ratio = spectral.bound() / before;
            // All the later steps together seldom gain as much as this one, so a rival that far ahead stays ahead.
            if (ratio >= 1 - gain || (costly && spectral.bound() * ratio > bound)) {
                return;
            }
        }
    }

    private void offer(double candidate, String name) {
        tried = true;
        if (candidate < bound) {
            bound = candidate;
            method = name;
        }
    }

    private boolean isOpen() {
        return bound > incumbent.target() && budget().hasTime();
    }

    private WorkBudget budget() {
        return new WorkBudget(effort.work(), outOfTime);
    }
}
