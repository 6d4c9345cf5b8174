package io.kdemode.solvers.branch;

import io.kdemode.api.Progress;
import io.kdemode.solvers.climb.Incumbent;
import io.kdemode.solvers.support.AxisAlignedBox;
import io.kdemode.solvers.support.WorkBudget;
import java.util.PriorityQueue;

/** Splits the box with the highest bound until that bound is low enough. It can stop at any time with a valid bound. */
public final class BranchAndBound {
    /** The name of the method, and of its solver. */
    public static final String NAME = "branch-and-bound";

    /** What one row costs in one box, in the units of a {@link WorkBudget}. */
    private static final double VISIT = 200;

    /** What a box costs besides its rows, in visits. */
    private static final int OVERHEAD = 16;

    /** With these two limits the search holds about 130 MB at most. */
    private static final int MOST_OPEN = 1 << 18;

    private static final int MOST_LISTED = 1 << 24;

    /** After so many visits, progress has stalled unless each doubling of the work closes a tenth of the gap. */
    private static final long PATIENCE = 1 << 27;

    private final AffineHull hull;
    private final Incumbent incumbent;
    private final WorkBudget budget;
    private final LinearKernelMajorant majorant;
    private final PriorityQueue<Node> open = new PriorityQueue<>((a, b) -> Double.compare(b.bound(), a.bound()));

    /** The highest bound of the boxes that will not be split. */
    private double closed;

    private long visits;
    private long listed;

    /** A box that awaits splitting. It has been split {@code age} times since its rows were last looked through. */
    private record Node(AxisAlignedBox box, double bound, Shared shared, int age) {}

    /** Terms, with the number of open boxes that keep them in memory. */
    private static final class Shared {
        final RegionDensityBound terms;
        int users;

        Shared(RegionDensityBound terms) {
            this.terms = terms;
        }
    }

    private BranchAndBound(AffineHull hull, Incumbent incumbent, WorkBudget budget) {
        this.hull = hull;
        this.incumbent = incumbent;
        this.budget = budget;
        this.majorant = new LinearKernelMajorant(
                incumbent.density().kernel(),
                incumbent.epsilon(),
                4 * hull.bounds().squaredRadius(),
                hull.rounding(),
                hull.rounding() * hull.radius());
    }

    /**
     * Returns a bound on the incumbent's density, and tells the incumbent of the good points met.
     *
     * @param known a bound from another method, or infinity; work that does not improve on it counts as stalled
     */
    public static double bound(
            AffineHull hull, Incumbent incumbent, double known, WorkBudget budget, Progress progress) {
        return new BranchAndBound(hull, incumbent, budget).search(known, progress);
    }

    private double search(double known, Progress progress) {
        add(hull.bounds(), Double.POSITIVE_INFINITY, new Shared(new RegionDensityBound(hull, majorant)), 0);
        long nextProbe = 0;
        long nextReview = Math.max(PATIENCE, 2048L * hull.size());
        double lastGap = Double.POSITIVE_INFINITY;
        long boxes = 0;
        while (highest() > Math.max(closed, incumbent.target()) && open.size() < MOST_OPEN && budget.allows(0)) {
            Node node = open.remove();
            if (node.box().squaredRadius() < majorant.resolution()) {
                closed = node.bound();
                probe(node);
            } else {
                if (visits >= nextProbe) {
                    probe(node);
                    progress.update("boxes", boxes, 0);
                    nextProbe = visits + visits / 4 + 16L * hull.size();
                }
                split(node);
                boxes++;
            }
            release(node.shared());
            if (visits >= nextReview) {
                double gap = Math.log(Math.min(known, highest()) / incumbent.value());
                if (gap > 0.9 * lastGap) {
                    break;
                }
                lastGap = gap;
                nextReview *= 2;
            }
        }
        return highest();
    }

    private double highest() {
        return open.isEmpty() ? closed : Math.max(closed, open.element().bound());
    }

    private void split(Node node) {
        Shared shared = node.shared();
        int age = node.age() + 1;
        if (age > hull.dimension() && listed < MOST_LISTED) {
            // All the folded rows together add a sixteenth of ε to a bound.
            double slack = incumbent.epsilon()
                    / 16
                    * incumbent.value()
                    / incumbent.density().totalWeight();
            RegionDensityBound fewer = visit(shared.terms).inside(node.box(), slack);
            if (fewer.size() < 0.9 * shared.terms.size()) {
                shared = new Shared(fewer);
            }
            age = 1;
        }
        for (AxisAlignedBox half : node.box().halves()) {
            add(half, node.bound(), shared, age);
        }
    }

    private void add(AxisAlignedBox box, double inherited, Shared shared, int age) {
        double bound = Math.min(inherited, visit(shared.terms).over(box).bound());
        if (bound <= incumbent.target()) {
            closed = Math.max(closed, bound);
            return;
        }
        open.add(new Node(box, bound, shared, age));
        if (shared.users++ == 0) {
            listed += shared.terms.size();
        }
    }

    private void release(Shared shared) {
        if (--shared.users == 0) {
            listed -= shared.terms.size();
        }
    }

    /** Tries the nearest row too: under a kernel with a cusp, no point beside a row comes close to its value. */
    private void probe(Node node) {
        double[] summit = visit(node.shared().terms).over(node.box()).summit();
        incumbent.probe(hull.lift(summit), hull.nearestRow(summit));
        budget.spend(4 * VISIT * hull.size());
    }

    private RegionDensityBound visit(RegionDensityBound terms) {
        visits += terms.size() + OVERHEAD;
        budget.spend(VISIT * (terms.size() + OVERHEAD));
        return terms;
    }
}
