package io.kdemode.solvers.climb;

import io.kdemode.api.Density;

/**
 * How many random rows a {@link MultiStartSearch} probes, and on how many rows they first climb.
 *
 * <p>A kernel is at most 1, so a hill higher than V rests on rows that weigh more than V, out of a total of W. Among
 * c · W / V rows drawn by weight, one is on that hill except with probability e⁻ᶜ. Likewise a sample of a few dozen times
 * W / V rows shows every such hill at about its true height, however many rows there are.
 *
 * @param probes the number of rows to probe
 * @param sampled the number of rows to climb on, or 0 for all of them
 * @param isComplete false if the budget has cut the probes short
 */
record StartSelectionPlan(int probes, int sampled, boolean isComplete) {
    /** The c above: a hill that could only just win goes without a probe in one search of 400. */
    private static final double PROBES_PER_HILL = 6;

    /** The rows that a sample should have on a tight hill that could win, and the fewest that will do on any. */
    private static final double SAMPLED_PER_HILL = 32;

    private static final double LEAST_SAMPLED_PER_HILL = 8;
    private static final int MAX_SAMPLED_NUMBERS = 1 << 22;

    /** The multiply-adds that the distances of one pass may take. */
    private static final double PASS_BUDGET = 0x1p33;

    /** The kernel costs about as much as this many columns. */
    private static final int KERNEL_COST = 16;

    private static final int MAX_POINTS = 1 << 14;

    /** A pass with the widest vectors handles this many points at once, so fewer would cost the same. */
    private static final int BATCH = 32;

    private static final int STARTS_PER_MODE = 8;

    /** While fewer peaks are known than wanted, no height says how many probes are enough. This many go with each start. */
    private static final int BLIND_PROBES_PER_START = 16;

    /**
     * Plans for the hills that pass a threshold.
     *
     * @param logThreshold log V, or −∞ if fewer peaks are known than the {@code modes} that are wanted
     * @param breadth only hills that weigh at least this many times their height need be found
     * @param leastProbes so many are afforded whatever they cost
     */
    static StartSelectionPlan of(Density density, int modes, double logThreshold, double breadth, int leastProbes) {
        double hills = Math.exp(Math.log(density.totalWeight()) - logThreshold) / breadth;
        // The rows of a broad hill vary more in what they add to its height, so the sample needs more of them.
        int fitting = MAX_SAMPLED_NUMBERS / density.dimension();
        double size = Math.min(Math.ceil(SAMPLED_PER_HILL * Math.sqrt(breadth) * hills), fitting);
        boolean samples = size >= LEAST_SAMPLED_PER_HILL * hills && 2 * size <= density.size();
        double needed = Math.min(Math.ceil(PROBES_PER_HILL * hills), (double) density.size());
        double wanted = logThreshold > Double.NEGATIVE_INFINITY ? needed : BLIND_PROBES_PER_START * starts(modes);
        int affordable = affordablePoints(samples ? (long) size : density.size(), density.dimension());
        int probes = (int) Math.min(wanted, Math.max(leastProbes, affordable));
        return new StartSelectionPlan(probes, samples ? (int) size : 0, probes >= needed);
    }

    /** Returns the number of starts that a search for so many modes begins with, and of low peaks that it keeps. */
    static int starts(int modes) {
        return (int) Math.min(MAX_POINTS, BATCH + STARTS_PER_MODE * (modes - 1L));
    }

    /** Returns how many points a pass over all the rows may take. */
    static int affordablePoints(Density density) {
        return affordablePoints(density.size(), density.dimension());
    }

    private static int affordablePoints(long rows, int dimension) {
        return (int) Math.min(MAX_POINTS, PASS_BUDGET / rows / (dimension + KERNEL_COST));
    }
}
