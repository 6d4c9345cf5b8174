package io.kdemode.solvers.proof;

/** How hard a {@link UpperBoundProver} works. It always stops once the share 1 − ε is proved, or time runs out. */
public enum ProofEffort {
    /** A fixed amount of work, about as long as the start of a JVM. Inputs too large for it get no proof. */
    SMALL(6e8, 0),
    /** Until progress stalls, leaving out the refinements that would take minutes. */
    FULL(Double.POSITIVE_INFINITY, 3e11),
    /** Until progress stalls, whatever it costs: for a user who has said how long to wait. */
    PATIENT(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final double work;
    private final double refinement;

    ProofEffort(double work, double refinement) {
        this.work = work;
        this.refinement = refinement;
    }

    /** Returns the most work for each method. */
    double work() {
        return work;
    }

    /** Returns the most work for slicing the spectral bound. */
    double refinement() {
        return refinement;
    }
}
